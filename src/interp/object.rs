//! Values whose kind is defined in one file of `kinds`, with all that they can do.

use std::any::Any;
use std::cmp::Ordering;
use std::sync::Arc;

use super::operators::Attempt;
use super::value::Class;
use super::{Machine, Outcome, Value, display};
use crate::algebra::{Complex, Matrix};
use crate::arith::Rational;
use crate::context::Context;
use crate::poly::Ring;
use crate::syntax::{Binary, Unary};

/// A kind of value. An operation that gives `None` has no meaning for it.
pub trait Object: Any + Send + Sync {
    fn class(&self) -> Class;

    /// Names the kind in a saved file, where its [`Restorer`] is found by it. It never changes.
    fn tag(&self) -> &'static str;

    /// Plain values that determine it. They are what is saved, hashed, and compared by `===`.
    ///
    /// A kind that fails here cannot be saved, and each value of it is identical to itself alone.
    fn parts(&self) -> Outcome<Vec<Value>>;

    /// One line, as `toString` gives it.
    fn text(&self) -> String;

    /// The lines that the prompt shows, on a terminal of this width if there is one.
    fn pretty(&self, _width: Option<usize>) -> Vec<String> {
        vec![self.text()]
    }

    /// The line below a result that says what it is.
    fn caption(&self) -> Option<String> {
        None
    }

    /// For math mode.
    fn tex(&self) -> String {
        display::tex(&self.text().into())
    }

    /// A JSON object whose members join `type` and `text`; anything else stands alone.
    fn json(&self) -> serde_json::Value {
        serde_json::json!({})
    }

    /// The ring that it lies over.
    fn ring(&self) -> Option<&Ring> {
        None
    }

    /// The matrix that it stands for where one is wanted.
    fn as_matrix(&self) -> Option<&Matrix> {
        None
    }

    /// The complex of free modules that it stands for where one is wanted.
    fn as_complex(&self) -> Option<&Complex> {
        None
    }

    /// The number that it stands for where a rational is wanted.
    fn as_rational(&self) -> Option<Rational> {
        None
    }

    /// `self_index = value`. False if it is of a kind that cannot be changed so.
    fn store(&self, _index: &Value, _value: &Value) -> Outcome<bool> {
        Ok(false)
    }

    /// Whether it multiplies and divides a list item by item, as a number does.
    fn scales_lists(&self) -> bool {
        false
    }

    /// An operator with this object on either side, `_`, `#` and `.` included.
    fn binary(&self, _: Binary, _left: &Value, _right: &Value, _: &Machine) -> Attempt {
        Ok(None)
    }

    /// A negative that is not given here is the product with -1.
    fn unary(&self, _: Unary, _: &Machine) -> Attempt {
        Ok(None)
    }

    /// `f x`.
    fn apply(&self, _argument: &Value, _: &Machine) -> Attempt {
        Ok(None)
    }

    /// `self == other`.
    fn equals(&self, _other: &Value, _: &Context) -> Outcome<Option<bool>> {
        Ok(None)
    }

    /// `self ? other`. It also decides `==`, where `equals` does not.
    fn compare(&self, _other: &Value) -> Outcome<Option<Ordering>> {
        Ok(None)
    }
}

/// Makes an object again from the parts in a saved file, which may be damaged.
pub struct Restorer {
    pub tag: &'static str,
    pub restore: fn(&[Value], &Context) -> Outcome,
}

impl Value {
    pub fn from_object(object: impl Object) -> Self {
        Self::Object(Arc::new(object))
    }

    /// The object inside, if it is of the kind `T`.
    pub fn object<T: Object>(&self) -> Option<&T> {
        let Self::Object(object) = self else {
            return None;
        };
        let any: &dyn Any = &**object;
        any.downcast_ref()
    }
}
