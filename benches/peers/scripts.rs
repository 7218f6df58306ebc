//! The implicitization of one surface, in each language.

use serde::Deserialize;

/// The graph of the forms P, in Singular.
const GRAPH: &str = "ideal I = X - P[1], Y - P[2], Z - P[3], W - P[4];";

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
    /// Four forms of bidegree (size, size) with coefficients of two digits.
    pub fn dense(size: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(size as u64);
        let mut map = Vec::new();
        for _ in 0..4 {
            let mut form = String::new();
            for (i, j) in itertools::iproduct!(0..=size, 0..=size) {
                let coefficient = rng.i32(-99..=99);
                form += &format!("{coefficient:+}*s^{i}*t^{}*u^{j}*v^{}", size - i, size - j);
            }
            map.push(form.trim_start_matches('+').into());
        }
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

    /// Two methods, of which the faster counts.
    pub fn in_singular(&self) -> [String; 2] {
        [self.by_eliminate(), self.by_hilbert_driven_std()]
    }

    fn by_eliminate(&self) -> String {
        let variables = self.variables();
        let forms = self.map.join(",");
        let product = variables.replace(',', "*");
        let graph = match self.source {
            Source::Affine if self.map[3] == "1" => {
                "ideal I = X - P[1], Y - P[2], Z - P[3];".into()
            }
            Source::Affine => format!("P = h*P; {GRAPH}"),
            _ => GRAPH.into(),
        };
        format!(
            "ring r = 0, ({variables},h,X,Y,Z,W), dp; ideal P = {forms};\n\
             {graph} eliminate(I, {product}*h);"
        )
    }

    /// The homogeneous graph has a Gröbner basis at once in one order, which gives its Hilbert
    /// series for the other.
    fn by_hilbert_driven_std(&self) -> String {
        let variables = self.variables();
        let forms = self.map.join(",");
        let count = variables.split(',').count() + 1;
        format!(
            "ring r = 0, (X,Y,Z,W,{variables},h), (dp(4), dp); ideal P = {forms}; int i; int d;\n\
             for (i = 1; i <= 4; i++) {{ if (deg(P[i]) > d) {{ d = deg(P[i]); }} }}\n\
             for (i = 1; i <= 4; i++) {{\n\
               if (P[i] != 0) {{ P[i] = homog(P[i], h) * h^(d - deg(P[i])); }}\n\
             }}\n\
             {GRAPH} intvec w = d:4, 1:{count}; intvec series = hilb(std(I), 1, w);\n\
             ring e = 0, ({variables},h,X,Y,Z,W), (dp({count}), dp); w = 1:{count}, d:4;\n\
             std(imap(r, I), series, w)[1];"
        )
    }
}
