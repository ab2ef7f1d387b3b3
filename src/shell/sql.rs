//! What SQL does, from its tokens: comments and string literals are not statements.

use sqlparser::dialect::{Dialect, MySqlDialect, PostgreSqlDialect};
use sqlparser::tokenizer::{Token, Tokenizer};

use super::value::is_opaque;
use crate::catalogue::effect::Effect;
use crate::catalogue::words::lists;

/// Statements that name a dangerous one without running it.
const ONLY_MENTION: &str = "GRANT REVOKE COMMENT SHOW HELP";
/// A statement may start after one of these.
const OPENERS: &str = "BEGIN THEN ELSE LOOP GO ANALYZE ( )";
const MAX_BODY_DEPTH: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Standard,
    MySql,
}

pub fn effects(sql: &str, flavour: Flavour) -> Vec<Effect> {
    let mut effects = Vec::new();
    let lower = sql.to_ascii_lowercase();
    if ["drop", "truncate", "delete", "update"]
        .iter()
        .any(|verb| lower.contains(verb))
    {
        // A client's own commands end at the line's end, with no semicolon.
        let lines = sql.lines().map(|line| {
            if line.trim_start().starts_with(['\\', '.']) && !line.contains(';') {
                ";"
            } else {
                line
            }
        });
        scan(
            &lines.collect::<Vec<_>>().join("\n").replace(is_opaque, "x"),
            flavour,
            0,
            &mut effects,
        );
    }
    effects
}

pub fn looks_like_sql(text: &str) -> bool {
    let first = text
        .split_whitespace()
        .next()
        .unwrap_or_default()
        .trim_end_matches(';')
        .to_ascii_uppercase();
    lists(
        "SELECT INSERT UPDATE DELETE DROP CREATE ALTER TRUNCATE WITH BEGIN PRAGMA",
        &first,
    ) && !text.contains(" -s")
}

fn scan(sql: &str, flavour: Flavour, depth: usize, effects: &mut Vec<Effect>) {
    let dialect: &dyn Dialect = if flavour == Flavour::MySql {
        &MySqlDialect {}
    } else {
        &PostgreSqlDialect {}
    };
    let mut tokens = Vec::new();
    // A client runs the statements before one that is malformed, so those tokens still count.
    let _partial = Tokenizer::new(dialect, sql).tokenize_with_location_into_buf(&mut tokens);
    for statement in tokens.split(|token| token.token == Token::SemiColon) {
        let mut words: Vec<String> = Vec::new();
        for token in statement {
            let runs_text = words.first().is_some_and(|first| first == "DO")
                || words
                    .last()
                    .is_some_and(|last| lists("EXEC EXECUTE IMMEDIATE", last));
            match &token.token {
                Token::Whitespace(_) => {}
                Token::Word(word) if word.quote_style.is_none() => {
                    words.push(word.value.to_ascii_uppercase())
                }
                Token::DollarQuotedString(body) if runs_text && depth < MAX_BODY_DEPTH => {
                    scan(&body.value, flavour, depth + 1, effects)
                }
                Token::SingleQuotedString(body) if runs_text && depth < MAX_BODY_DEPTH => {
                    scan(body, flavour, depth + 1, effects)
                }
                Token::LParen | Token::RParen | Token::Eq | Token::Number(..) => {
                    words.push(token.token.to_string())
                }
                _ => words.push("?".to_owned()),
            }
        }
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        effects.extend(statement_effect(&words));
    }
}

fn statement_effect(words: &[&str]) -> Option<Effect> {
    let first = words.first()?;
    if lists(ONLY_MENTION, first) || (*first == "EXPLAIN" && !words.contains(&"ANALYZE")) {
        return None;
    }
    let mut destructive = false;
    let mut previous = "BEGIN";
    for (at, word) in words.iter().enumerate() {
        let opens = lists(OPENERS, previous);
        match words.get(at..).unwrap_or_default() {
            ["DROP", "TABLE" | "TABLES", ..] | ["DROP", "FOREIGN" | "EXTERNAL", "TABLE", ..] => {
                return Some(Effect::DropTable);
            }
            [
                "DROP",
                "DATABASE" | "SCHEMA" | "KEYSPACE" | "OWNED" | "COLUMN",
                ..,
            ] => destructive = true,
            ["TRUNCATE", next, ..] if opens && *next != "(" => destructive = true,
            ["DELETE", "FROM", rest @ ..] | ["UPDATE", _, rest @ ..] if opens && !destructive => {
                destructive = takes_all_rows(rest)
            }
            _ => {}
        }
        previous = word;
    }
    destructive.then_some(Effect::DestructiveSql)
}

/// A `WHERE` inside parentheses belongs to a subquery, and narrows nothing.
fn takes_all_rows(rest: &[&str]) -> bool {
    let mut depth = 0;
    let own = rest.iter().position(|word| {
        depth += i32::from(*word == "(") - i32::from(*word == ")");
        depth < 0 || (depth == 0 && *word == "WHERE")
    });
    !matches!(own.and_then(|at| rest.get(at..)), Some(["WHERE", condition @ ..]) if !matches!(condition, ["TRUE" | "1"] | ["1", "=", "1"]))
}
