//! The leading terms of a basis, for questions of divisibility.
//!
//! A test costs one operation on a word if the answer is no, as it mostly is. Otherwise it reads
//! only the variables of the divisor, however many the ring has.

use smallvec::SmallVec;

/// Exponents of up to this many variables are kept without allocating.
const INLINE_VARIABLES: usize = 16;

/// The exponent of each variable.
pub type Exponents = SmallVec<[u32; INLINE_VARIABLES]>;

/// A few bits of a monomial. Each variable has a run of them, and sets as many as its exponent. So
/// the bits of a divisor are among those of its multiple. Beyond 64 variables the runs overlap.
#[derive(Clone, Copy, Default)]
pub struct Mask(u64);

impl Mask {
    /// Of the monomial with these exponents.
    #[inline]
    fn of(exponents: &[u32]) -> Self {
        let run_length = Self::run_length(exponents.len());
        let mut mask = Self::default();
        for (variable, &exponent) in (0..).zip(exponents) {
            mask = mask.lcm(Self::of_power(variable, exponent, run_length));
        }
        mask
    }

    fn run_length(variables: usize) -> u32 {
        (u64::BITS / variables.max(1) as u32).clamp(1, u32::BITS)
    }

    #[inline]
    fn of_power(variable: u32, exponent: u32, run_length: u32) -> Self {
        let run = (1u64 << exponent.min(run_length)) - 1;
        Self(run.rotate_left(variable * run_length))
    }

    /// Of the least common multiple.
    #[inline]
    pub fn lcm(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether the one monomial can divide the other.
    #[inline]
    pub fn may_divide(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

/// The monomial of a leading term.
#[derive(Default)]
pub struct Lead {
    pub mask: Mask,
    pub exponents: Exponents,
    /// The variables that occur.
    support: SmallVec<[u16; INLINE_VARIABLES]>,
}

impl Lead {
    /// The monomial with these exponents.
    pub fn new(exponents: Exponents) -> Self {
        let occurring = (0..).zip(&exponents).filter(|&(_, &exponent)| exponent > 0);
        Self {
            mask: Mask::of(&exponents),
            support: occurring.map(|(variable, _)| variable).collect(),
            exponents,
        }
    }

    /// Each variable that occurs, with its exponent.
    #[inline]
    fn powers(&self) -> impl Iterator<Item = (usize, u32)> {
        let variables = self.support.iter().map(|&variable| usize::from(variable));
        variables.map(|variable| (variable, self.exponents[variable]))
    }

    /// The powers that make up lcm(self, other) / other.
    #[inline]
    pub fn excess_over(&self, other: &Self) -> impl Iterator<Item = (usize, u32)> {
        self.powers()
            .map(|(variable, own)| (variable, own.saturating_sub(other.exponents[variable])))
    }

    #[inline]
    fn divides(&self, exponents: &[u32]) -> bool {
        self.powers()
            .all(|(variable, own)| own <= exponents[variable])
    }

    /// Whether this divides the least common multiple of the two.
    #[inline]
    pub fn divides_lcm(&self, first: &Self, second: &Self) -> bool {
        self.excess_over(first).all(|(variable, excess)| {
            excess == 0 || self.exponents[variable] <= second.exponents[variable]
        })
    }

    /// Whether the two have no variable in common.
    #[inline]
    pub fn is_coprime_to(&self, other: &Self) -> bool {
        let mut variables = self.powers();
        variables.all(|(variable, _)| other.exponents[variable] == 0)
    }
}

/// An element that serves as a reducer.
#[derive(Clone, Copy)]
struct Reducer {
    mask: Mask,
    element: usize,
}

/// The monomial that takes a leading term to its lcm with that of a partner.
struct Factor {
    partner: usize,
    mask: Mask,
    total_degree: u64,
}

/// The elements that may serve as reducers, with their leading terms.
pub struct Reducers {
    /// By element, for all that have been reducers.
    leads: Vec<Lead>,
    /// By component, first choice first.
    current: Vec<Vec<Reducer>>,
}

impl Reducers {
    /// None yet, in a module of this rank.
    pub fn new(rank: usize) -> Self {
        Self {
            leads: vec![],
            current: vec![vec![]; rank],
        }
    }

    /// The leading monomial of an element that is or was a reducer.
    #[inline]
    pub fn lead(&self, element: usize) -> &Lead {
        &self.leads[element]
    }

    /// The reducers that lead in a component.
    pub fn in_component(&self, component: usize) -> impl Iterator<Item = usize> + Clone {
        self.current[component]
            .iter()
            .map(|reducer| reducer.element)
    }

    /// Makes an element the last choice in its component.
    pub fn add(&mut self, element: usize, component: usize, lead: Lead) {
        let mask = lead.mask;
        self.current[component].push(Reducer { mask, element });
        if self.leads.len() <= element {
            self.leads.resize_with(element + 1, Lead::default);
        }
        self.leads[element] = lead;
    }

    /// Dismisses the reducers whose leading terms are multiples of this one.
    pub fn dismiss_multiples_of(&mut self, component: usize, lead: &Lead) {
        self.current[component].retain(|old| {
            !(lead.mask.may_divide(old.mask) && lead.divides(&self.leads[old.element].exponents))
        });
    }

    /// The first reducer whose leading term divides a term.
    #[inline]
    pub fn divisor_of(&self, component: usize, exponents: &[u32]) -> Option<usize> {
        let mask = Mask::of(exponents);
        let mut candidates = self.current[component].iter();
        let found = candidates.find(|reducer| {
            reducer.mask.may_divide(mask) && self.leads[reducer.element].divides(exponents)
        })?;
        Some(found.element)
    }

    /// The partners whose lcms with `lead` are minimal, by increasing total degree of these; of
    /// equal ones the first.
    pub fn minimal_partners(
        &self,
        lead: &Lead,
        partners: impl Iterator<Item = usize>,
    ) -> Vec<usize> {
        let mut factors: Vec<_> = partners.map(|partner| self.factor(lead, partner)).collect();
        // After sorting, every divisor comes before its multiples.
        factors.sort_by_key(|factor| factor.total_degree);
        let mut kept: Vec<Factor> = Vec::new();
        for factor in factors {
            let own = self.lead(factor.partner);
            let divides_factor = |earlier: &Factor| {
                earlier.mask.may_divide(factor.mask)
                    && self.lead(earlier.partner).divides_lcm(lead, own)
            };
            if !kept.iter().any(divides_factor) {
                kept.push(factor);
            }
        }
        kept.iter().map(|factor| factor.partner).collect()
    }

    fn factor(&self, lead: &Lead, partner: usize) -> Factor {
        let run_length = Mask::run_length(lead.exponents.len());
        let mut mask = Mask::default();
        let mut total_degree = 0;
        for (variable, excess) in self.lead(partner).excess_over(lead) {
            mask = mask.lcm(Mask::of_power(variable as u32, excess, run_length));
            total_degree += u64::from(excess);
        }
        Factor {
            partner,
            mask,
            total_degree,
        }
    }
}
