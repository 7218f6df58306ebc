//! Buchberger's algorithm on recorded coefficients, with the criteria of Gebauer and Möller.
//!
//! It differs from the engine in `groebner` in working over any finite field, and in leaving a
//! program behind. Each coefficient of a reduction is recorded as one sum of products.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::monomial::Monomial;
use super::program::{Product, Slot};
use super::recorder::{MINUS_ONE, ONE, Recorder};
use crate::error::Result;
use crate::linalg::FiniteField;

#[derive(Clone)]
pub struct Term {
    pub monomial: Monomial,
    pub coefficient: Slot,
}

/// A polynomial whose coefficients are sums that are not yet carried out.
#[derive(Default)]
pub struct Pending {
    sums: FxHashMap<Monomial, Vec<Product>>,
    /// The keys of `sums`.
    monomials: BinaryHeap<Monomial>,
}

impl Pending {
    pub fn add(&mut self, monomial: Monomial, product: Product) {
        match self.sums.entry(monomial) {
            Entry::Occupied(sum) => sum.into_mut().push(product),
            Entry::Vacant(vacant) => {
                self.monomials.push(vacant.key().clone());
                vacant.insert(vec![product]);
            }
        }
    }

    /// Adds `coefficient` times what `monomial`, a multiple of the rule's lead, is rewritten to.
    fn add_rewritten(&mut self, coefficient: Slot, monomial: &Monomial, rule: &Rule) {
        let cofactor = monomial.over(&rule.lead);
        for term in &rule.tail {
            let product = [coefficient, term.coefficient];
            self.add(cofactor.times(&term.monomial), product);
        }
    }

    fn pop_largest(&mut self) -> Option<(Monomial, Vec<Product>)> {
        self.sums.remove_entry(&self.monomials.pop()?)
    }
}

/// The member `lead` - `tail` of the ideal.
struct Rule {
    lead: Monomial,
    tail: Vec<Term>,
}

/// Two rules, by position, that can both rewrite `lcm`.
struct Pair {
    lcm: Monomial,
    rules: [usize; 2],
}

/// A Gröbner basis, in the making or complete.
#[derive(Default)]
pub struct Basis {
    rules: Vec<Rule>,
    /// The positions of the rules whose lead is no multiple of another.
    active: Vec<usize>,
    pairs: Vec<Pair>,
}

impl Basis {
    /// The basis of the ideal of these equations. The work of least degree is always done first.
    pub fn complete<F: FiniteField>(
        mut equations: Vec<Pending>,
        recorder: &mut Recorder<F>,
    ) -> Result<Self> {
        equations.sort_by(|a, b| b.monomials.peek().cmp(&a.monomials.peek()));
        let mut basis = Self::default();
        while let Some(next) = basis.next_polynomial(&mut equations) {
            let remainder = basis.reduce(next, recorder)?;
            let Some((lead, tail)) = remainder.split_first() else {
                continue;
            };
            let inverse = recorder.inverse(lead.coefficient)?;
            let scale = recorder.product(inverse, MINUS_ONE)?;
            let mut tail = tail.to_vec();
            for term in &mut tail {
                term.coefficient = recorder.product(term.coefficient, scale)?;
            }
            basis.insert(Rule {
                lead: lead.monomial.clone(),
                tail,
            });
            if lead.monomial.is_one() {
                break;
            }
        }
        Ok(basis)
    }

    /// The last of the equations or the least pair, whichever has the smaller monomial.
    fn next_polynomial(&mut self, equations: &mut Vec<Pending>) -> Option<Pending> {
        let Some(least) = self.pairs.iter().position_min_by_key(|pair| &pair.lcm) else {
            return equations.pop();
        };
        let lcm = &self.pairs[least].lcm;
        if let Some(equation) = equations.pop_if(|next| next.monomials.peek() <= Some(lcm)) {
            return Some(equation);
        }
        let pair = self.pairs.swap_remove(least);
        let mut difference = Pending::default();
        for (sign, rule) in [ONE, MINUS_ONE].into_iter().zip(pair.rules) {
            difference.add_rewritten(sign, &pair.lcm, &self.rules[rule]);
        }
        Some(difference)
    }

    /// The remainder, largest term first.
    pub fn reduce<F: FiniteField>(
        &self,
        mut polynomial: Pending,
        recorder: &mut Recorder<F>,
    ) -> Result<Vec<Term>> {
        let mut remainder = Vec::new();
        while let Some((monomial, products)) = polynomial.pop_largest() {
            let Some(coefficient) = recorder.sum(&products)? else {
                continue;
            };
            match self.rule_for(&monomial) {
                Some(rule) => polynomial.add_rewritten(coefficient, &monomial, rule),
                None => remainder.push(Term {
                    monomial,
                    coefficient,
                }),
            }
        }
        Ok(remainder)
    }

    /// The shortest rule that rewrites a monomial.
    fn rule_for(&self, monomial: &Monomial) -> Option<&Rule> {
        let rules = self.active.iter().map(|&rule| &self.rules[rule]);
        let applicable = rules.filter(|rule| rule.lead.divides(monomial));
        applicable.min_by_key(|rule| rule.tail.len())
    }

    /// The minimal generators of the ideal of leading monomials.
    pub fn leads(&self) -> impl Iterator<Item = &Monomial> {
        self.active.iter().map(|&rule| &self.rules[rule].lead)
    }

    /// Adds a rule whose lead no other divides, with those of its pairs that are needed.
    fn insert(&mut self, rule: Rule) {
        let rules = &self.rules;
        // An old pair follows from the two pairs of its rules with the new one, if those are less.
        self.pairs.retain(|pair| {
            let is_as_large = |&old: &usize| rules[old].lead.lcm(&rule.lead) == pair.lcm;
            !rule.lead.divides(&pair.lcm) || pair.rules.iter().any(is_as_large)
        });
        let new_pairs = self.pairs_with(&rule.lead);
        self.pairs.extend(new_pairs);
        self.active
            .retain(|&old| !rule.lead.divides(&self.rules[old].lead));
        self.active.push(self.rules.len());
        self.rules.push(rule);
    }

    /// One pair of the next rule for each minimal lcm, unless coprime leads have that lcm.
    fn pairs_with(&self, lead: &Monomial) -> Vec<Pair> {
        let is_coprime = |pair: &Pair| self.rules[pair.rules[0]].lead.is_coprime_to(lead);
        let pair_with = |&old: &usize| Pair {
            lcm: self.rules[old].lead.lcm(lead),
            rules: [old, self.rules.len()],
        };
        let mut candidates = self.active.iter().map(pair_with).collect_vec();
        candidates.sort_by(|a, b| a.lcm.cmp(&b.lcm).then(is_coprime(b).cmp(&is_coprime(a))));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in candidates {
            if !minimal.iter().any(|kept| kept.lcm.divides(&pair.lcm)) {
                minimal.push(pair);
            }
        }
        minimal.retain(|pair| !is_coprime(pair));
        minimal
    }
}
