use super::*;
use crate::limits;
use crate::testing::{mutate, seeds};

fn first_statement(text: &str) -> Result<Statement, SyntaxError> {
    Parser::new(text).next().expect("a statement")
}

/// With every operation in brackets.
fn spell(expr: &Expr, text: &str) -> String {
    match &expr.kind {
        Kind::Chain(first, links) => {
            let mut spelt = spell(first, text);
            for link in links {
                spelt = spell_link(spelt, link, text);
            }
            spelt
        }
        Kind::Indexed(name, index) => format!("({name} _{})", spell(index, text)),
        Kind::Unary(operator, operand) => format!("({operator:?} {})", spell(operand, text)),
        _ => text[expr.span.start..expr.span.end].into(),
    }
}

fn spell_link(left: String, link: &Link, text: &str) -> String {
    if let Kind::Summands = link.operand.kind {
        let stretch = summands(text, link.operand.span).unwrap();
        return stretch
            .iter()
            .fold(left, |sum, link| spell_link(sum, link, text));
    }
    let operand = spell(&link.operand, text);
    format!("({left} {}{operand})", link.operator.spelling())
}

fn grouping(text: &str) -> String {
    spell(&first_statement(text).unwrap().expr, text)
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
        ("<< a << b + 1", "((Output a) <<(b +1))"),
        ("a <- b >> c << d", "(a <-(b >>(c <<d)))"),
        ("x<-1", "(x <(Negate 1))"),
        ("f^* M^**2", "((UpperStar f) (M ^**2))"),
        ("f F(*)", "(f (Sections F))"),
        ("a+2.5e-3*φ' -1..b", "(((a +(2.5e-3 *φ')) -1) ..b)"),
    ] {
        assert_eq!(grouping(text), expected);
    }
}

/// A comment after each sign keeps the grammar from packing anything.
#[test]
fn a_packed_sum_groups_as_its_single_tokens_do() {
    let operands = ["x", "e", "φ'", "12", "2.5e-3", "1E+2", "(-3/4)", "(1,-2)"];
    let signs = ["+", " - ", "+\n  ", "-", "*", "^", "/", "_"];
    for mut rng in seeds(12) {
        let mut packed = String::from(rng.choice(["a", "-a", "f a", "b | a", "b ++ a"]).unwrap());
        let mut single = packed.clone();
        for _ in 0..3000 {
            let sign = rng.choice(signs).unwrap();
            let operand = rng.choice(operands).unwrap();
            packed += &format!("{sign}{operand}");
            single += &format!("{sign} -**-{operand}");
        }
        let ending = rng.choice(["", "*(a+b)", " y", "!", " ** c"]).unwrap();
        assert_eq!(grouping(&(packed + ending)), grouping(&(single + ending)));
    }
}

/// The expected values are Macaulay2's.
#[test]
fn raw_strings_escape_only_slashes() {
    for (text, expected) in [
        ("///a////b///", "a///b"),
        ("///a//////b///", "a////b"),
        ("///a/////", "a/"),
        ("///a///////", "a//"),
        (r#"///a//"\n///"#, r#"a//"\n"#),
        ("//////", ""),
        ("////a///", "/a"),
    ] {
        let kind = first_statement(text).unwrap().expr.kind;
        assert!(matches!(kind, Kind::Text(value) if value == expected));
    }
    assert!(Parser::is_incomplete("f ///a//"));
}

#[test]
fn an_element_can_be_assigned_to() {
    let text = "T#1 .key = new MutableList";
    let Kind::Assign { target, value, .. } = first_statement(text).unwrap().expr.kind else {
        panic!("not an assignment");
    };
    let Target::Element { container, key } = *target else {
        panic!("not an element");
    };
    assert_eq!(spell(&container, text), "(T #1)");
    assert!(matches!(key.kind, Kind::Symbol(_)));
    assert!(matches!(value.kind, Kind::New { from, .. } if matches!(from.kind, Kind::Nothing)));
}

#[test]
fn the_grammar_and_the_tables_agree() {
    for spelling in operator::infix_spellings() {
        let text = format!("a {spelling} b");
        let span = first_statement(&text).unwrap().span;
        assert_eq!(span.end, text.len(), "{text}");
    }
    for keyword in KEYWORDS {
        assert!(first_statement(&format!("symbol {keyword}")).is_err());
        assert!(first_statement(&format!("symbol {keyword}2")).is_ok());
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
fn errors_name_what_is_missing_and_point_at_the_cause() {
    for (text, place, message) in [
        ("{1, (2 + ", "(", "this ( is never closed"),
        ("{1, 2)", ")", "expected } to close the {, but found )"),
        ("1 + * 2", "*", "expected an expression, but found *"),
        ("if a else b", "else", "expected then, but found else"),
        ("for 1", "1", "expected a name, but found 1"),
        ("while a; b", ";", "expected list or do, but found ;"),
        ("f \"a", "\"", "this string is never closed"),
        ("a ^ -- b", "^", "expected an expression after this"),
        ("a then", "then", "expected the end of the statement"),
    ] {
        let error = first_statement(text).unwrap_err();
        assert_eq!(&text[error.span.start..error.span.end], place, "{text}");
        assert!(error.message.starts_with(message), "{}", error.message);
    }
}

#[test]
fn nesting_is_limited() {
    let most = limits::NESTING.most;
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert!(first_statement(&nested(most - 1)).is_ok());
    for text in [nested(most), nested(100 * most), "if ".repeat(100 * most)] {
        let error = first_statement(&text).unwrap_err();
        assert_eq!(error.message, limits::NESTING.exceeded().to_string());
    }
}

#[test]
fn fuzz_the_parser() {
    let scripts = [
        include_str!("../../tests/scripts/language.imp"),
        include_str!("../../tests/acceptance/macaulay2.imp"),
    ];
    let lines: Vec<&str> = scripts.iter().flat_map(|script| script.lines()).collect();
    let signs = r#"( ) { } [ ] , ; " \ -* -- .. _ -> = ² φ 1e999999999 . /// << <- # *"#;
    let mut pieces: Vec<&str> = signs.split(' ').collect();
    pieces.extend(KEYWORDS);
    pieces.extend(["\n", " "]);
    for mut rng in seeds(3000) {
        let line = rng.choice(&lines).unwrap();
        let bytes = mutate(line.as_bytes(), &pieces, &mut rng);
        let text = String::from_utf8_lossy(&bytes);

        let covered = Lexer::new(&text).last().map_or(0, |token| token.span.end);
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}');
        assert!(text[covered..].chars().all(is_blank), "{text:?}");
        for parsed in Parser::new(&text) {
            let span = parsed.map_or_else(|error| error.span, |statement| statement.span);
            assert!(text.get(span.start..span.end).is_some(), "{text:?}");
        }
    }
}
