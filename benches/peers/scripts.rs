//! The implicitization of one surface, in each language.

use serde::Deserialize;

#[derive(Deserialize, Clone, Copy, PartialEq)]
pub enum Source {
    P1xP1,
    P2,
    #[serde(rename = "affine")]
    Affine,
}

#[derive(Deserialize, Clone)]
pub struct Surface {
    pub name: String,
    pub source: Source,
    /// Four polynomials; for an affine source the last is the denominator.
    pub map: Vec<String>,
    pub degree: usize,
}

impl Surface {
    pub fn dense(size: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(size as u64);
        let mut term = |k: usize| {
            format!(
                "{:+}*s^{}*t^{}*u^{}*v^{}",
                rng.i32(-99..=99),
                k / (size + 1),
                size - k / (size + 1),
                k % (size + 1),
                size - k % (size + 1)
            )
        };
        let map = (0..4)
            .map(|_| {
                (0..(size + 1).pow(2))
                    .map(&mut term)
                    .collect::<String>()
                    .trim_start_matches('+')
                    .into()
            })
            .collect();
        Self {
            name: format!("dense-{size}x{size}"),
            source: Source::P1xP1,
            map,
            degree: 2 * size * size,
        }
    }

    fn variables(&self) -> &'static str {
        match self.source {
            Source::P1xP1 => "s,t,u,v",
            Source::P2 => "s,t,u",
            Source::Affine => "s,t",
        }
    }

    /// Defines P.
    pub fn in_imp(&self, field: &str) -> String {
        match self.source {
            Source::P1xP1 => format!("R = P1xP1({field}); P = {{{}}};", self.map.join(",")),
            Source::P2 => format!("R = {field}[s,t,u]; P = {{{}}};", self.map.join(",")),
            Source::Affine => format!(
                "R = {field}[s,t]; P = {{{}}} / ({});",
                self.map[..3].join(","),
                self.map[3]
            ),
        }
    }

    pub fn in_macaulay2(&self) -> String {
        let images = match self.source {
            Source::Affine if self.map[3] == "1" => {
                format!("QQ[X,Y,Z], {{{}}}", self.map[..3].join(","))
            }
            Source::Affine => format!("QQ[X,Y,Z,W], w * {{{}}}", self.map.join(",")),
            _ => format!("QQ[X,Y,Z,W], {{{}}}", self.map.join(",")),
        };
        format!(
            "R = QQ[{},w];\nprint toString ker map(R, {images})\n",
            self.variables()
        )
    }

    /// By `eliminate`, and by a Hilbert-driven `std` of the homogeneous graph.
    pub fn in_singular(&self) -> [String; 2] {
        let (variables, forms) = (self.variables(), self.map.join(","));
        let (count, product) = (
            variables.split(',').count() + 1,
            variables.replace(',', "*"),
        );
        let graph = "ideal I = X - P[1], Y - P[2], Z - P[3], W - P[4];";
        let plain = match self.source {
            Source::Affine if self.map[3] == "1" => {
                "ideal I = X - P[1], Y - P[2], Z - P[3];".into()
            }
            Source::Affine => format!("P = h*P; {graph}"),
            _ => graph.into(),
        };
        let weights = format!("intvec w = d:4, 1:{count};");
        [
            format!(
                "ring r = 0, ({variables},h,X,Y,Z,W), dp; ideal P = {forms}; {plain} eliminate(I, {product}*h);"
            ),
            format!(
                "ring r = 0, (X,Y,Z,W,{variables},h), (dp(4), dp); ideal P = {forms}; int i; int d;\n\
                 for (i = 1; i <= 4; i++) {{ if (deg(P[i]) > d) {{ d = deg(P[i]); }} }}\n\
                 for (i = 1; i <= 4; i++) {{ if (P[i] != 0) {{ P[i] = homog(P[i], h) * h^(d - deg(P[i])); }} }}\n\
                 {graph} {weights} intvec series = hilb(std(I), 1, w);\n\
                 ring e = 0, ({variables},h,X,Y,Z,W), (dp({count}), dp); w = 1:{count}, d:4; std(imap(r, I), series, w)[1];"
            ),
        ]
    }
}
