//! Cuts Cedar text into its rules before Cedar sees it: so that one bad rule does not hide the faults of the next, and
//! so that nesting is bounded before a recursive parser meets it.

use std::ops::Range;

pub const MAX_NESTING: usize = 64;
/// A chain of operators is as deep as it is long, once parsed.
pub const MAX_OPERATORS: usize = 3000;

#[derive(Debug, Default)]
pub struct Statement {
    pub range: Range<usize>,
    pub nesting: usize,
    pub operators: usize,
}

#[derive(Debug, Default)]
pub struct Outline {
    pub statements: Vec<Statement>,
    pub comments: Vec<Range<usize>>,
}

pub fn outline(text: &str) -> Outline {
    let mut outline = Outline::default();
    let mut current: Option<Statement> = None;
    let mut depth = 0usize;
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        if c == '/' && chars.next_if(|(_, next)| *next == '/').is_some() {
            outline.comments.push(
                at..chars
                    .find(|(_, c)| *c == '\n')
                    .map_or(text.len(), |(end, _)| end),
            );
            continue;
        }
        if c.is_whitespace() {
            continue;
        }
        let statement = current.get_or_insert_with(|| Statement {
            range: at..at,
            ..Statement::default()
        });
        match c {
            '"' => {
                while let Some((_, inner)) = chars.next().filter(|(_, inner)| *inner != '"') {
                    chars.next_if(|_| inner == '\\');
                }
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let doubled = matches!(c, '&' | '|') && chars.next_if(|(_, next)| *next == c).is_some();
        let branches = c == 'i' && chars.peek().is_some_and(|(_, next)| *next == 'f');
        statement.operators +=
            usize::from(doubled || branches || matches!(c, '+' | '-' | '*' | '[' | '{' | '!'));
        // `context.x` adds no depth to a chain, but `x.y.z` does.
        statement.operators += usize::from(
            c == '.'
                && !text
                    .get(..at)
                    .is_some_and(|before| before.ends_with("context")),
        );
        statement.nesting = statement.nesting.max(depth);
        statement.range.end = chars.peek().map_or(text.len(), |(next, _)| *next);
        if c == ';' {
            outline.statements.extend(current.take());
            depth = 0;
        }
    }
    outline.statements.extend(current);
    outline
}
