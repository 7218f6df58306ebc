//! Values as JSON, for `--json`.

use itertools::Itertools;
use serde_json::{Value as Json, json};

use super::pretty::decimal;
use super::text::text;
use crate::algebra::Matrix;
use crate::interp::Value;
use crate::interp::value::Class;
use crate::poly::Poly;

fn strings(elements: &[Poly]) -> Json {
    elements.iter().map(Poly::to_string).collect()
}

fn entries(matrix: &Matrix) -> Json {
    (0..matrix.rows())
        .map(|i| strings(matrix.entries.row(i)))
        .collect()
}

fn number(digits: &str) -> Json {
    digits.parse().map_or(Json::Null, Json::Number)
}

/// JSON's own types where they fit; otherwise an object with `type` and `text`, and parts for some types.
pub fn json(value: &Value) -> Json {
    let parts = match value {
        Value::Null => return Json::Null,
        Value::Boolean(truth) => return (*truth).into(),
        Value::Integer(n) => return number(&n.to_string()),
        Value::Text(text) => return text.as_str().into(),
        Value::List(list) if list.is_visible() => {
            return stacker::maybe_grow(1 << 16, 1 << 20, || list.items.iter().map(json).collect());
        }
        Value::Table(table)
            if table.class == Class::HashTable
                && table
                    .entries
                    .iter()
                    .all(|entry| entry.key.as_word().is_some()) =>
        {
            return table
                .entries
                .iter()
                .map(|entry| (text(&entry.key), json(&entry.value)))
                .collect();
        }
        Value::Rational(x) => {
            json!({"type": "QQ", "numerator": number(&x.numer().to_string()), "denominator": number(&x.denom().to_string())})
        }
        Value::Root(root) => json!({"approximation": number(&decimal(root).replace("...", ""))}),
        Value::Poly(f) => json!({
            "variables": f.ring().names().iter().map(ToString::to_string).collect_vec(),
            "terms": (0..f.len()).map(|k| json!([f.coefficient(k).to_string(), f.exponents(k)])).collect_vec(),
        }),
        Value::Matrix(matrix) => {
            json!({"rows": matrix.rows(), "columns": matrix.columns(), "entries": entries(matrix)})
        }
        Value::Ideal(ideal) => json!({"generators": strings(ideal.elements())}),
        Value::Complex(complex) => {
            json!({"degrees": complex.modules().collect_vec(), "maps": complex.maps.iter().map(entries).collect_vec()})
        }
        Value::Region(region) => json!({"corners": region.corners()}),
        Value::Table(table) => {
            json!({"entries": table.entries.iter().map(|entry| [json(&entry.key), json(&entry.value)]).collect_vec()})
        }
        Value::Object(object) => match object.json() {
            members @ Json::Object(_) => members,
            alone => return alone,
        },
        _ => json!({}),
    };
    let common = [
        ("type", value.class().name().to_string()),
        ("text", text(value)),
    ]
    .into_iter()
    .chain(value.ring().map(|ring| ("ring", ring.to_string())));
    common
        .map(|(key, text)| (key.to_string(), Json::from(text)))
        .chain(parts.as_object().cloned().unwrap_or_default())
        .collect()
}
