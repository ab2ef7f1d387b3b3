//! Removes secrets from text that leaves the request file: the log, notifications and deny reasons.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::show;

const SECRET_NAME: &str = r"[\w.-]*(?:secret|token|passw(?:or)?d|passphrase|(?:_|\b)(?:pass|key|auth)\b|_pwd\b|api[_-]?key|access[_-]?key|private[_-]?key|credential)[\w.-]*";
const VALUE: &str = r#"(?:\\?"[^"]*"?|'[^']*'?|[^\s"';&|]+)"#;

/// Each pattern's first group stays, and the rest of its match goes.
static PATTERNS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    [
        r"(?s)()-----BEGIN [A-Z ]*PRIVATE KEY-----.*?(?:-----END [A-Z ]*PRIVATE KEY-----|$)".to_owned(),
        r#"(?i)((?:authorization|cookie)\\?["']?\s*[:=]\s*\\?["']?(?:(?:bearer|basic|token)\s+)?)[^\s"']+"#.to_owned(),
        r"(?i)(\bbearer\s+)[\w.~+/=-]{8,}".to_owned(),
        format!(r#"(?i)({SECRET_NAME}(?:=|\\?["']?\s*:\s+|\\?["']:|\s+=\s+)){VALUE}"#),
        format!(r"(?i)(\s--{SECRET_NAME}\s+){VALUE}"),
        r"(?i)(\b(?:password|identified by)\s+)'[^']*'".to_owned(),
        format!(r"(\b(?:mysql\w*|mariadb\S*)\s(?:[^|;&\n]*?\s)?-p){VALUE}"),
        format!(r"(\b(?:sshpass\s+-p|login\s(?:[^|;&\n]*?\s)?-p|redis-cli\s(?:[^|;&\n]*?\s)?-a)\s*){VALUE}"),
        r#"(\s(?:-u|--user)[\s=]*["']?[^\s:"']+:)[^\s"']+"#.to_owned(),
        r"(hooks\.slack\.com/services/)[\w/]+".to_owned(),
        r"()\b(?:gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|sk-|[sr]k_(?:live|test)_|npm_|pypi-|hf_|AIza)[\w-]{16,}"
            .to_owned(),
        r"()\b(?:AKIA|ASIA)[A-Z0-9]{16}\b".to_owned(),
        r"()\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*".to_owned(),
    ]
    .iter()
    .filter_map(|pattern| Regex::new(pattern).ok())
    .collect()
});

/// The password of `scheme://user:password@host`, or a long token in the user's place.
static URL_PASSWORD: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r#"(://[^\s/:@]*:)[^\s/"']+@|(://)[\w-]{20,}@"#).ok());

/// At most `limit` characters of the text, without secrets and safe for a terminal.
pub fn excerpt(text: &str, limit: usize) -> String {
    // The margin keeps a secret that straddles the cut whole, so that its pattern still matches.
    let mut text = show::clip(text, limit + 1024);
    if let Some(url) = URL_PASSWORD.as_ref() {
        text = url.replace_all(&text, "${1}${2}[redacted]@").into_owned();
    }
    for pattern in PATTERNS.iter() {
        text = pattern.replace_all(&text, "${1}[redacted]").into_owned();
    }
    show::visible(&show::clip(&text, limit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn secrets_go_and_the_rest_stays() {
        let token = format!("ghp_{}", "a1".repeat(18));
        let cases = [
            (
                "git push https://me:p@ss@example.com/r",
                "git push https://me:[redacted]@example.com/r",
            ),
            ("DB_PASSWORD='a b' psql", "DB_PASSWORD=[redacted] psql"),
            (
                "PASS=x curl 'h?key=y&monkey=z'",
                "PASS=[redacted] curl 'h?key=[redacted]&monkey=z'",
            ),
            ("PGPASSWORD=x psql; ls", "PGPASSWORD=[redacted] psql; ls"),
            (
                "curl -H 'Authorization: Bearer abc' x",
                "curl -H 'Authorization: Bearer [redacted]' x",
            ),
            (
                "curl -H 'X-Api-Key: abc' -u me:pw x",
                "curl -H 'X-Api-Key: [redacted]' -u me:[redacted] x",
            ),
            (
                "curl -H 'X: bearer abcdefgh'",
                "curl -H 'X: bearer [redacted]'",
            ),
            (
                "tool --token abc --port 1",
                "tool --token [redacted] --port 1",
            ),
            ("mysql -uroot -phunter2 db", "mysql -uroot -p[redacted] db"),
            ("sshpass -p hunter2 ssh h", "sshpass -p [redacted] ssh h"),
            (
                "ALTER USER a PASSWORD 'b'",
                "ALTER USER a PASSWORD [redacted]",
            ),
            (
                r#"{"api_key":"abc","n":1}"#,
                r#"{"api_key":[redacted],"n":1}"#,
            ),
            (&format!("echo {token}"), "echo [redacted]"),
            (&format!("id AKIA{}", "A".repeat(16)), "id [redacted]"),
            ("x eyJaaaaaaaaaa.bbbbbbbbbb.cc", "x [redacted]"),
            (
                "https://hooks.slack.com/services/T/B/c",
                "https://hooks.slack.com/services/[redacted]",
            ),
            ("a -----BEGIN RSA PRIVATE KEY-----\nabc", "a [redacted]"),
            (
                "git push --force origin main",
                "git push --force origin main",
            ),
        ];
        for (text, expected) in cases {
            assert_eq!(excerpt(text, 200), expected);
        }
    }
}
