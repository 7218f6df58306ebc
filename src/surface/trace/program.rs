//! Straight-line programs over any field: sums of products, and inverses.

use std::ops::Range;

use crate::arith::BigInt;

/// The value of one step of a program, by its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub u32);

impl Slot {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Two values to multiply.
pub type Product = [Slot; 2];

/// One step, which reads only the slots of earlier ones.
#[derive(Debug, Clone)]
pub enum Step {
    /// By its position in `Program::constants`.
    Constant(usize),
    /// By its position among the inputs.
    Input(usize),
    /// Of this range of `Program::products`.
    Sum(Range<usize>),
    /// The program is invalid for inputs at which this slot is zero.
    Inverse(Slot),
}

#[derive(Debug, Default)]
pub struct Program {
    pub steps: Vec<Step>,
    pub constants: Vec<BigInt>,
    pub products: Vec<Product>,
}

impl Program {
    fn push(&mut self, step: Step) -> Slot {
        self.steps.push(step);
        Slot(self.steps.len() as u32 - 1)
    }

    pub fn push_constant(&mut self, value: BigInt) -> Slot {
        self.constants.push(value);
        self.push(Step::Constant(self.constants.len() - 1))
    }

    pub fn push_input(&mut self, input: usize) -> Slot {
        self.push(Step::Input(input))
    }

    pub fn push_sum(&mut self, products: impl IntoIterator<Item = Product>) -> Slot {
        let start = self.products.len();
        self.products.extend(products);
        self.push(Step::Sum(start..self.products.len()))
    }

    pub fn push_inverse(&mut self, slot: Slot) -> Slot {
        self.push(Step::Inverse(slot))
    }

    /// The program with only the steps that `outputs` depend on. They get their new slots.
    pub fn pruned(&self, outputs: &mut [Slot]) -> Self {
        let needed = self.needed_for(outputs);
        let mut pruned = Self::default();
        let mut moved = vec![Slot(0); self.steps.len()];
        for (index, step) in self.steps.iter().enumerate() {
            if !needed[index] {
                continue;
            }
            let new = |slot: Slot| moved[slot.index()];
            moved[index] = match step {
                Step::Constant(k) => pruned.push_constant(self.constants[*k].clone()),
                Step::Input(input) => pruned.push_input(*input),
                Step::Sum(range) => {
                    let products = &self.products[range.clone()];
                    pruned.push_sum(products.iter().map(|product| product.map(new)))
                }
                Step::Inverse(slot) => pruned.push_inverse(new(*slot)),
            };
        }
        for slot in outputs {
            *slot = moved[slot.index()];
        }
        pruned
    }

    /// For each step, whether the outputs depend on it.
    fn needed_for(&self, outputs: &[Slot]) -> Vec<bool> {
        let mut needed = vec![false; self.steps.len()];
        for slot in outputs {
            needed[slot.index()] = true;
        }
        for (index, step) in self.steps.iter().enumerate().rev() {
            let operands = match step {
                _ if !needed[index] => continue,
                Step::Constant(_) | Step::Input(_) => continue,
                Step::Sum(range) => self.products[range.clone()].as_flattened(),
                Step::Inverse(slot) => std::slice::from_ref(slot),
            };
            for slot in operands {
                needed[slot.index()] = true;
            }
        }
        needed
    }
}
