use super::*;
use crate::testing::{mutate, seeds};

/// With every operation in brackets.
fn grouping(text: &str) -> String {
    fn spell(expr: &Expr, text: &str) -> String {
        match &expr.kind {
            Kind::Chain(first, links) => links.iter().fold(spell(first, text), |left, link| {
                format!(
                    "({left} {}{})",
                    link.operator.spelling(),
                    spell(&link.operand, text)
                )
            }),
            Kind::Unary(operator, operand) => format!("({operator:?} {})", spell(operand, text)),
            _ => text[expr.span.start..expr.span.end].into(),
        }
    }
    spell(&Parser::new(text).next().unwrap().unwrap().expr, text)
}

#[test]
fn operators_group_as_in_macaulay2() {
    for (text, expected) in [
        ("2^3^2", "((2 ^3) ^2)"),
        ("-7 // 2", "(Negate (7 //2))"),
        ("f g x^2 * y", "((f (g (x ^2))) *y)"),
        ("ZZ/7[x]/I", "(((ZZ /7) [x]) /I)"),
        ("x^-1*y", "((x ^(Negate 1)) *y)"),
        ("#f x == 4", "((Count (f x)) ==4)"),
        ("1..n+1", "(1 ..(n +1))"),
        ("a | b || c", "((a |b) ||c)"),
        ("2·x² − 1", "((2 *(x ^²)) -1)"),
    ] {
        assert_eq!(grouping(text), expected);
    }
}

#[test]
fn a_statement_continues_only_where_it_must() {
    for text in [
        "1 +\n",
        "{1,\n\n2",
        "\"a",
        "-* a",
        "if a",
        "for i to 3",
        "f = x ->",
    ] {
        assert!(Parser::is_incomplete(text), "{text}");
    }
    for text in ["1 + 2\n", "1)", "", "-- (", "{1)"] {
        assert!(!Parser::is_incomplete(text), "{text}");
    }
    assert_eq!(Parser::new("a; b\nc +\n d\n\n(e\n f)").count(), 4);
}

#[test]
fn fuzz_the_parser() {
    let scripts = [
        include_str!("../../tests/scripts/language.imp"),
        include_str!("../../tests/acceptance/macaulay2.imp"),
    ];
    let pieces = [
        &KEYWORDS[..],
        &[
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            ",",
            ";",
            "\"",
            "\\",
            "-*",
            "--",
            "..",
            "_",
            "->",
            "=",
            "²",
            "φ",
            "1e999999999",
            ".",
            "\n",
            " ",
        ],
    ]
    .concat();
    for mut rng in seeds(3000) {
        let line = rng
            .choice(
                scripts
                    .iter()
                    .flat_map(|script| script.lines())
                    .collect::<Vec<_>>(),
            )
            .unwrap();
        let text =
            String::from_utf8_lossy(&mutate(line.as_bytes(), &pieces, &mut rng)).into_owned();
        let covered = Lexer::new(&text).last().map_or(0, |token| token.span.end);
        assert!(
            text[covered..]
                .chars()
                .all(|c| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')),
            "{text:?}"
        );
        for parsed in Parser::new(&text) {
            let span = parsed.map_or_else(|error| error.span, |statement| statement.span);
            assert!(text.get(span.start..span.end).is_some(), "{text:?}");
        }
    }
}
