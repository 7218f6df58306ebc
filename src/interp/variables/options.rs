//! The options of a ring, from which its top storey is put together.

use itertools::Itertools;

use super::orders::{monomial_order, order_as_list, weights_first};
use crate::error::{bail, ensure};
use crate::interp::declaration::{Call, Meaning};
use crate::interp::support::lists::spliced;
use crate::interp::value::{Class, Entry};
use crate::interp::{Outcome, Value, display};
use crate::limits;
use crate::poly::{Degree, Joining, Name, Ring, RingSpec};

/// The options of a ring, explained as in the declaration of a built-in.
///
/// `MonomialSize` and `Global` have no effect: exponents always have 32 bits, and an order that is
/// not global is refused anyway.
pub const RING_OPTIONS: &[&str] = &[
    "Degrees: a list with the degree of each variable",
    "MonomialOrder: `GRevLex`, `GLex`, `Lex`, `RevLex`, `Eliminate` n, a `Weights` or `Position` \
     option, or a list of such blocks",
    "Weights: a weight for each variable, which is compared before the order",
    "DegreeRank: the number of gradings, with unit vectors as the degrees",
    "Heft: accepted where it changes nothing",
    "Join: `false` shares the last gradings with the other ring, instead of adding new ones",
    "Variables: the list of their names, or their number",
    "VariableBaseName: the letter of variables that are given by their number",
    "MonomialSize, Global: accepted as in Macaulay2, without effect",
];

fn option_names() -> impl Iterator<Item = &'static str> {
    let explained = RING_OPTIONS.iter().copied().map(Meaning::read);
    explained.flat_map(Meaning::names)
}

/// The name that Macaulay2 gives to variables of which only the number is known.
const DEFAULT_BASE_NAME: &str = "p";

/// Keys from [`RING_OPTIONS`], each with its value.
pub struct RingOptions(Vec<(&'static str, Value)>);

impl RingOptions {
    /// The options of a command that makes a ring.
    pub fn of_call(call: &Call) -> Self {
        let given = |key| Some((key, call.option(key)?.clone()));
        Self(option_names().filter_map(given).collect())
    }

    /// `base[items]`, where the items are names and options.
    pub fn read_ring(base: &Ring, items: &[Value]) -> Outcome<Ring> {
        let mut names = Vec::new();
        let mut options = Vec::new();
        for item in items.iter().flat_map(Value::leaves) {
            match item.as_option() {
                Some([key, value]) => options.push((known_key(key)?, value.clone())),
                None => names.push(item.to_name()?),
            }
        }
        let options = Self(options);
        ensure!(
            names.is_empty() || options.get("Variables").is_none(),
            "the variables are given twice: as a list, and by the option Variables"
        );
        let mut spec = RingSpec::standard(options.variables()?.unwrap_or(names));
        if let Some(degrees) = options.degrees(spec.variables.len())? {
            spec.degrees = degrees;
        }
        let joining = options.joining()?.unwrap_or(Joining::Joined);
        Ok(base.extend_with(options.ordered(spec)?, joining)?)
    }

    /// What the option `Join` says.
    pub fn joining(&self) -> Outcome<Option<Joining>> {
        let joins = self.get("Join").map(Value::to_bool).transpose()?;
        Ok(joins.map(|joins| {
            if joins {
                Joining::Joined
            } else {
                Joining::Shared
            }
        }))
    }

    /// A storey with the changes that the options ask for. New degrees leave the order as it was.
    pub fn rewrite(&self, old: &RingSpec) -> Outcome<RingSpec> {
        let mut spec = match self.variables()? {
            Some(variables) if variables.len() != old.variables.len() => {
                RingSpec::standard(variables)
            }
            Some(variables) => RingSpec {
                variables,
                ..old.clone()
            },
            None => old.clone(),
        };
        if let Some(degrees) = self.degrees(spec.variables.len())? {
            spec = spec.regraded(degrees)?;
        }
        self.ordered(spec)
    }

    /// Whether no option is given.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn get(&self, key: &str) -> Option<&Value> {
        let (_, value) = self.0.iter().rfind(|(own, _)| *own == key)?;
        Some(value)
    }

    /// `Variables => {x, y}` or `Variables => 2`.
    fn variables(&self) -> Outcome<Option<Vec<Name>>> {
        let Some(variables) = self.get("Variables") else {
            return Ok(None);
        };
        if !matches!(variables, Value::Integer(_)) {
            return variables
                .leaves()
                .iter()
                .map(Value::to_name)
                .try_collect()
                .map(Some);
        }
        let base = match self.get("VariableBaseName") {
            Some(name) => name.to_name()?.base,
            None => DEFAULT_BASE_NAME.into(),
        };
        let count = limits::VARIABLES.admit(variables.to_count()?)? as i64;
        Ok(Some(
            (0..count).map(|i| Name::indexed(&base, &[i])).collect(),
        ))
    }

    /// `Degrees`, or else the degrees that `DegreeRank` implies for `count` variables.
    fn degrees(&self, count: usize) -> Outcome<Option<Vec<Degree>>> {
        let rank = self.get("DegreeRank").map(Value::to_count).transpose()?;
        if let Some(degrees) = self.get("Degrees") {
            let read = |degree: &Value| degree.to_degree(rank.unwrap_or(degree.leaves().len()));
            return spliced(degrees.items()?)
                .iter()
                .map(read)
                .try_collect()
                .map(Some);
        }
        let Some(rank) = rank else {
            return Ok(None);
        };
        ensure!(rank > 0, "a ring here has at least one grading");
        limits::VARIABLES.admit(rank)?;
        // The i-th variable has the i-th unit vector, and those left over share the last.
        let degrees = (0..count).map(|i| Degree::unit(rank, i.min(rank - 1)));
        Ok(Some(degrees.collect()))
    }

    /// Applies the options that decide the order of the monomials.
    fn ordered(&self, mut spec: RingSpec) -> Outcome<RingSpec> {
        let count = spec.variables.len();
        if let Some(order) = self.get("MonomialOrder") {
            spec.order = monomial_order(order, count)?;
        }
        if let Some(weights) = self.get("Weights") {
            spec.order = weights_first(weights, &spec.order, count)?;
        }
        if let Some(heft) = self.get("Heft").filter(|heft| !matches!(heft, Value::Null)) {
            check_heft(heft, &spec.degrees)?;
        }
        Ok(spec)
    }
}

/// The options that describe a storey, as a table.
pub fn option_table(spec: &RingSpec) -> Outcome {
    let rank = spec.degrees.first().map_or(0, |degree| degree.0.len());
    let heft = match Degree::heft(&spec.degrees, rank) {
        Some(heft) => Value::degree(&heft)?,
        None => Value::Null,
    };
    let symbols = spec
        .variables
        .iter()
        .map(|name| Value::Symbol(name.clone().into()));
    let options = [
        ("Variables", Value::list(symbols)?),
        ("Degrees", Value::degrees(&spec.degrees)?),
        ("DegreeRank", rank.into()),
        ("Heft", heft),
        ("MonomialOrder", order_as_list(&spec.explicit_blocks())?),
    ];
    let entries = options.map(|(key, value)| Entry {
        key: Value::symbol(key),
        value,
    });
    Value::table(Class::OptionTable, entries.into())
}

fn known_key(key: &Value) -> Outcome<&'static str> {
    let word = display::text(key);
    if let Some(known) = option_names().find(|known| *known == word) {
        return Ok(known);
    }
    let reason = match word.as_str() {
        "SkewCommutative" | "WeylAlgebra" => "; all rings here are commutative",
        "Inverses" => "; for an inverse of x, add a variable y and divide by x*y - 1",
        _ => "",
    };
    bail!(
        "a ring takes the options {}, not {word}{reason}",
        option_names().join(", ")
    )
}

/// The heft is not a choice here. Another one would change the order, so it is refused.
fn check_heft(heft: &Value, degrees: &[Degree]) -> Outcome<()> {
    let Some(rank) = degrees.first().map(|degree| degree.0.len()) else {
        return Ok(());
    };
    let given = Degree(
        spliced(heft.items()?)
            .iter()
            .map(Value::to_small)
            .try_collect()?,
    );
    // Degrees of different lengths are refused when the ring is built.
    if degrees.iter().all(|degree| degree.0.len() == rank)
        && let Some(own) = Degree::heft(degrees, rank)
    {
        ensure!(
            given == own,
            "the heft of these degrees is {own}; for other weights in the order, \
             write MonomialOrder => {{GRevLex => weights}}"
        );
    }
    Ok(())
}
