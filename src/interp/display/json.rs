//! Values as JSON, for `--json`.

use itertools::Itertools;
use serde_json::{Map, Value as Json, json};

use super::decimal::Digits;
use super::text::text;
use crate::algebra::Matrix;
use crate::interp::Value;
use crate::interp::value::Entry;
use crate::poly::Poly;
use crate::stack::with_stack;

/// JSON's own types where they fit; otherwise an object with `type`, `text` and any parts.
pub fn json(value: &Value) -> Json {
    with_stack(|| match value {
        Value::Null => Json::Null,
        Value::Boolean(truth) => (*truth).into(),
        Value::Integer(n) => number(n),
        Value::Text(text) => text.as_str().into(),
        Value::List(list) if list.is_visible() => list.items.iter().map(json).collect(),
        Value::Table(table) if table.is_record() => table
            .entries
            .iter()
            .map(|entry| (text(&entry.key), json(&entry.value)))
            .collect(),
        _ => match parts(value) {
            Json::Object(parts) => described(value, parts),
            alone => alone,
        },
    })
}

fn described(value: &Value, parts: Map<String, Json>) -> Json {
    let mut members = Map::new();
    members.insert("type".into(), value.class().name().into());
    members.insert("text".into(), text(value).into());
    if let Some(ring) = value.ring() {
        members.insert("ring".into(), ring.to_string().into());
    }
    members.extend(parts);
    Json::Object(members)
}

/// The members that only some kinds of value have.
fn parts(value: &Value) -> Json {
    match value {
        Value::Rational(x) => json!({
            "type": "QQ",
            "numerator": number(x.numer()),
            "denominator": number(x.denom()),
        }),
        Value::Root(root) => json!({"approximation": number(&Digits::of(root).spelt(""))}),
        Value::Poly(f) => polynomial(f),
        Value::Matrix(matrix) => json!({
            "rows": matrix.rows(),
            "columns": matrix.columns(),
            "entries": entries(matrix),
        }),
        Value::Ideal(ideal) => json!({"generators": strings(ideal.elements())}),
        Value::Complex(complex) => json!({
            "degrees": complex.modules().collect_vec(),
            "maps": complex.maps[..complex.length()].iter().map(entries).collect_vec(),
        }),
        Value::Region(region) => json!({"corners": region.corners()}),
        Value::Table(table) => json!({"entries": table.entries.iter().map(pair).collect_vec()}),
        Value::Object(object) => object.json(),
        _ => json!({}),
    }
}

/// With all its digits.
fn number(digits: &impl ToString) -> Json {
    digits.to_string().parse().map_or(Json::Null, Json::Number)
}

fn pair(entry: &Entry) -> [Json; 2] {
    [json(&entry.key), json(&entry.value)]
}

/// Each term is its coefficient as a string, and its exponents.
fn polynomial(f: &Poly) -> Json {
    let variables = f
        .ring()
        .names()
        .iter()
        .map(ToString::to_string)
        .collect_vec();
    let term = |k| json!([f.coefficient(k).to_string(), f.exponents(k)]);
    json!({"variables": variables, "terms": (0..f.len()).map(term).collect_vec()})
}

fn strings(elements: &[Poly]) -> Json {
    elements.iter().map(Poly::to_string).collect()
}

fn entries(matrix: &Matrix) -> Json {
    (0..matrix.rows())
        .map(|i| strings(matrix.entries.row(i)))
        .collect()
}
