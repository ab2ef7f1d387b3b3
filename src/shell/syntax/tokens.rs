//! Splits a skeleton into the parser's tokens.
//!
//! Lifting leaves only words, quotes and operators, so most skeletons need none of what makes the parser's own tokenizer
//! a quarter of the time of a long script. It still gets every other skeleton, and is the oracle of the test below.

use std::sync::Arc;

use brush_parser::{SourcePosition, SourceSpan, Token, TokenizerOptions};

/// Each stands before those that it starts with.
const OPERATORS: [&str; 22] = [
    "\n", "(", ")", "&&", "&>>", "&>", "&", "||", "|&", "|", ";;&", ";;", ";&", ";", ">>", ">&",
    ">|", ">", "<<<", "<&", "<>", "<",
];

pub fn of(skeleton: &str, first_line: usize) -> Option<Vec<Token>> {
    of_plain(skeleton, first_line).or_else(|| of_any(skeleton, first_line))
}

fn of_any(skeleton: &str, first_line: usize) -> Option<Vec<Token>> {
    let options = TokenizerOptions::default();
    let mut tokens = brush_parser::uncached_tokenize_str(skeleton, &options).ok()?;
    for Token::Operator(_, span) | Token::Word(_, span) in &mut tokens {
        Arc::make_mut(&mut span.start).line += first_line - 1;
    }
    Some(tokens)
}

/// Of a position, only its line is used, and whether two tokens touch. So those that touch share one.
fn of_plain(skeleton: &str, mut line: usize) -> Option<Vec<Token>> {
    let (mut tokens, mut rest) = (Vec::new(), skeleton);
    let mut position = Arc::new(SourcePosition {
        line,
        ..SourcePosition::default()
    });
    loop {
        let start = rest.trim_start_matches([' ', '\t']);
        let index = position.index + usize::from(start.len() < rest.len());
        if start.is_empty() {
            return Some(tokens);
        } else if (index, line) != (position.index, position.line) {
            let column = 0;
            position = Arc::new(SourcePosition {
                index,
                line,
                column,
            });
        }
        let (kind, length): (fn(_, _) -> _, _) = match word_length(start)? {
            0 => (Token::Operator, operator_length(start)?),
            length => (Token::Word, length),
        };
        let text;
        (text, rest) = start.split_at_checked(length)?;
        line += text.bytes().filter(|byte| *byte == b'\n').count();
        let (start, end) = (position.clone(), position.clone());
        tokens.push(kind(text.to_owned(), SourceSpan { start, end }));
    }
}

/// `None` at a heredoc.
fn operator_length(text: &str) -> Option<usize> {
    let operator = OPERATORS.iter().find(|known| text.starts_with(**known))?;
    (*operator != "<" || !text.starts_with("<<")).then_some(operator.len())
}

/// `None` at a comment, an expansion, a continuation, an extended pattern or an open quote.
fn word_length(text: &str) -> Option<usize> {
    let (mut bytes, mut quote, mut previous) = (text.bytes().enumerate(), None, b' ');
    while let Some((at, mut byte)) = bytes.next() {
        match (quote, byte) {
            (Some(open), _) if byte == open => quote = None,
            (Some(b'\''), _) => {}
            (_, b'\\') => (_, byte) = bytes.next().filter(|(_, next)| *next != b'\n')?,
            (_, b'$' | b'`') => return None,
            (None, b'#') if at == 0 => return None,
            (None, b'\'') if previous == b'$' => return None,
            (None, b'(') if b"@!?+*".contains(&previous) => return None,
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b' ' | b'\t' | b'\n' | b'(' | b')' | b'&' | b'|' | b';' | b'<' | b'>') => {
                return Some(at);
            }
            _ => {}
        }
        previous = byte;
    }
    quote.is_none().then_some(text.len())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;

    const PIECES: [&str; 28] = [
        "a",
        "2",
        "é",
        "=",
        "-",
        "*",
        "!",
        "#",
        " ",
        " ",
        "\t",
        "\n",
        "(",
        ")",
        "&",
        "|",
        ";",
        "<",
        ">",
        "'",
        "\"",
        "\\",
        "$",
        "`",
        "\\$",
        "\\;",
        "'a $\n\"'",
        "\"a '\\\"\n\"",
    ];

    /// Each token's text, whether it is a word, its line, and whether it touches the one before.
    fn seen_by_the_parser(tokens: &[Token]) -> Vec<(&str, bool, usize, bool)> {
        let mut end = None;
        let mut seen = Vec::new();
        for token in tokens {
            let span = token.location();
            let touches = end.replace(span.end.index) == Some(span.start.index);
            let is_word = matches!(token, Token::Word(..));
            seen.push((token.to_str(), is_word, span.start.line, touches));
        }
        seen
    }

    #[test]
    fn an_ordinary_skeleton_is_plain() {
        let tokens = of_plain("f() { a 'b c' \"\\$d\" 2>&1 <<<e |& g; }\n", 1).unwrap();
        let texts: Vec<&str> = tokens.iter().map(Token::to_str).collect();
        assert_eq!(
            texts.join(","),
            "f,(,),{,a,'b c',\"\\$d\",2,>&,1,<<<,e,|&,g,;,},\n"
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn plain_tokens_are_the_parser_s_own(pieces in prop::collection::vec(select(&PIECES[..]), 0..10)) {
            let text = pieces.concat();
            if let Some(plain) = of_plain(&text, 7) {
                let own = of_any(&text, 7);
                prop_assert_eq!(Some(seen_by_the_parser(&plain)), own.as_deref().map(seen_by_the_parser));
            }
        }
    }
}
