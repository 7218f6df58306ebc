//! Recognises generic forms, and predicts the size of their resultant.

use std::f64::consts::TAU;

use itertools::Itertools;

use crate::algebra::Ideal;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::limits;
use crate::poly::{Degree, Poly, Ring};
use crate::residual::points::sheaf_length;
use crate::residual::rings::{coefficient_forms, coordinate_ring, parameter_ring, parameters};
use crate::residual::space::Space;

/// With no more parameters than this, the resultant is dense and the general methods suit it.
const FEW_PARAMETERS: usize = 4;
/// Of the monomials with the right degrees and weights, about this share occurs in a resultant:
/// three general forms of bidegree (1,3) have 0.34 of them, and small cases more.
const SHARE_OF_WEIGHTED_MONOMIALS: f64 = 0.3;

/// One of the three forms.
pub struct Form {
    pub polynomial: Poly,
    /// The positions of its coefficients in the ring of parameters.
    pub coefficients: Vec<usize>,
    /// The degree of the resultant in them, N_i.
    pub degree_of_resultant: usize,
}

/// Three forms that are linear in three disjoint sets of parameters.
pub struct GenericForms {
    pub forms: [Form; 3],
    pub scalars: Ring,
    /// For each coordinate whose scaling only scales the parameters, the weight of each parameter:
    /// the exponent of that coordinate in the terms that the parameter multiplies.
    pub gradings: Vec<Vec<u32>>,
}

impl GenericForms {
    /// The generic forms among the maximal minors of phi|Psi. The minors with all columns of phi
    /// are the forms, and the others have higher degrees in the parameters.
    pub fn among(minors: &[Poly], cx: &Context) -> Result<Option<Self>> {
        let linear = minors.iter().filter(|f| is_linear_in_parameters(f));
        Self::of(&linear.cloned().collect_vec(), cx)
    }

    /// None unless the homogeneous polynomials are three generic forms.
    pub fn of(polynomials: &[Poly], cx: &Context) -> Result<Option<Self>> {
        let Ok(three) = <&[Poly; 3]>::try_from(polynomials) else {
            return Ok(None);
        };
        if !three.iter().all(is_linear_in_parameters) {
            return Ok(None);
        }
        let ring = three[0].ring();
        let sets = three.each_ref().map(coefficients_of);
        let all = sets.concat();
        if all.len() <= FEW_PARAMETERS || !all.iter().all_unique() {
            return Ok(None);
        }

        // The base points are the zeros that the forms have for all values of the coefficients.
        let coordinates = coordinate_ring(ring)?;
        let fixed = Ideal::of(&coordinates, coefficient_forms(three, &coordinates)?);
        let Some(length) = sheaf_length(&fixed, cx)? else {
            return Ok(None);
        };
        let space = Space::of(ring)?;
        let degree = |form: &Poly| form.degree().unwrap_or_else(|| ring.zero_degree());
        let degrees: [Degree; 3] = three.each_ref().map(degree);
        let zeros = space.residual_zeros(&degrees, length);
        if zeros.iter().any(|&count| count < 0) {
            return Ok(None);
        }
        Ok(Some(Self {
            forms: [0, 1, 2].map(|i| Form {
                polynomial: three[i].clone(),
                coefficients: sets[i].clone(),
                degree_of_resultant: zeros[i] as usize,
            }),
            scalars: parameter_ring(ring)?,
            gradings: gradings(three, space),
        }))
    }

    /// Refuses a resultant that would pass the limit on terms.
    pub fn check_size(&self) -> Result<()> {
        let digits = self.log_expected_terms() / std::f64::consts::LN_10;
        if digits <= (limits::TERMS.most as f64).log10() {
            return Ok(());
        }
        let mut degrees = self.forms.iter().map(|form| form.degree_of_resultant);
        Err(Error::Limit(format!(
            "too large: the generic resultant has degrees {{{}}} in the coefficients of the forms \
             and some 10^{digits:.0} terms, and the limit on the terms of a polynomial is {}; call \
             resRes(G, {{f0, f1, f2}}) on forms with numbers or a few parameters as coefficients, \
             or keep the matrix theta, which loses rank where the resultant vanishes",
            degrees.join(", "),
            limits::TERMS.most
        )))
    }

    /// The logarithm of the number of terms, roughly.
    fn log_expected_terms(&self) -> f64 {
        let mut logarithm = 0.0;
        // There are C(m - 1 + N, N) monomials of degree N in m coefficients.
        for form in &self.forms {
            let degree = form.degree_of_resultant as f64;
            for k in 1..form.coefficients.len() {
                logarithm += (1.0 + degree / k as f64).ln();
            }
        }
        // Their weights are spread as a bell curve, and those of the resultant are near its top.
        for weights in &self.gradings {
            let variances = self.forms.iter().map(|form| form.weight_variance(weights));
            logarithm -= (TAU * variances.sum::<f64>()).sqrt().max(1.0).ln();
        }
        if !self.gradings.is_empty() {
            logarithm += SHARE_OF_WEIGHTED_MONOMIALS.ln();
        }
        logarithm
    }
}

impl Form {
    /// The variance of the weight of a random monomial of degree N in the m coefficients, which is
    /// N (N + m) / (m + 1) times the variance of their own weights.
    fn weight_variance(&self, weights: &[u32]) -> f64 {
        let m = self.coefficients.len() as f64;
        let n = self.degree_of_resultant as f64;
        let own = self.coefficients.iter().map(|&c| f64::from(weights[c]));
        let mean = own.clone().sum::<f64>() / m;
        let variance = own.map(|weight| (weight - mean).powi(2)).sum::<f64>() / m;
        variance * n * (n + m) / (m + 1.0)
    }
}

fn is_linear_in_parameters(f: &Poly) -> bool {
    let parameters = parameters(f.ring());
    let degree = |exponents: Vec<u32>| parameters.iter().map(|&p| exponents[p]).sum::<u32>();
    !f.is_zero() && f.entries().all(|(exponents, _)| degree(exponents) == 1)
}

/// The parameters that occur, by their positions in the ring of parameters.
fn coefficients_of(form: &Poly) -> Vec<usize> {
    let support = form.support();
    let parameters = parameters(form.ring()).into_iter();
    parameters.positions(|p| support.contains(&p)).collect()
}

/// The independent gradings. On P^n the exponents of n coordinates determine that of the last.
fn gradings(forms: &[Poly], space: Space) -> Vec<Vec<u32>> {
    let mut gradings = Vec::new();
    for factor in space.factors() {
        let of_factor = factor.iter().filter_map(|&x| weights_for(forms, x));
        gradings.extend(of_factor.take(space.factor_dimension()));
    }
    gradings
}

/// None if some parameter multiplies terms with different exponents of the coordinate.
fn weights_for(forms: &[Poly], coordinate: usize) -> Option<Vec<u32>> {
    let parameters = parameters(forms[0].ring());
    let mut weights = vec![None; parameters.len()];
    for (exponents, _) in forms.iter().flat_map(Poly::entries) {
        let parameter = parameters.iter().position(|&p| exponents[p] == 1)?;
        let weight = exponents[coordinate];
        if *weights[parameter].get_or_insert(weight) != weight {
            return None;
        }
    }
    Some(weights.iter().map(|known| known.unwrap_or(0)).collect())
}
