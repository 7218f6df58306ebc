use super::*;

/// With every operation in brackets.
fn grouping(text: &str) -> String {
    fn spell(expr: &Expr, text: &str) -> String {
        match &expr.kind {
            Kind::Chain(first, links) => links.iter().fold(spell(first, text), |left, link| format!("({left} {}{})", link.operator.spelling(), spell(&link.operand, text))),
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
    for text in ["1 +\n", "{1,\n\n2", "\"a", "-* a", "if a", "for i to 3", "f = x ->"] {
        assert!(Parser::is_incomplete(text), "{text}");
    }
    for text in ["1 + 2\n", "1)", "", "-- (", "{1)"] {
        assert!(!Parser::is_incomplete(text), "{text}");
    }
    assert_eq!(Parser::new("a; b\nc +\n d\n\n(e\n f)").count(), 4);
}
