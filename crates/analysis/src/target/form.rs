//! The names in a value, which may be an address. A user's name and a password are never among them.

use gate_text::url::Url;
use serde::Deserialize;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Form {
    #[default]
    Name,
    /// A URL, or `user@host:port`.
    Host,
    /// A URL, or `user@host:path`. A local path names nothing.
    Remote,
    /// A URL, a list such as `host=a dbname=b`, or a database's name.
    Database,
}

const HOST_KEYS: [&str; 4] = ["host", "hostaddr", "server", "data source"];
const NAME_KEYS: [&str; 4] = ["dbname", "database", "service", "initial catalog"];

impl Form {
    pub(crate) fn names(self, value: &str) -> Vec<String> {
        let mut names = self.hosts(value);
        match self {
            Form::Name => names.push(value.to_owned()),
            Form::Database => names.extend(database_names(value)),
            Form::Host | Form::Remote => {}
        }
        names.retain(|name| !name.is_empty());
        names
    }

    pub fn hosts(self, value: &str) -> Vec<String> {
        let hosts = match self {
            Form::Name => Vec::new(),
            _ if value.contains("://") => hosts_of_cluster(value),
            Form::Host => vec![Url::split(of_sql_server(value)).host],
            Form::Remote => Vec::from_iter(host_before_path(value)),
            Form::Database => fields(value, &HOST_KEYS)
                .into_iter()
                .map(of_sql_server)
                .collect(),
        };
        // A path stands for a socket on this machine.
        let hosts = hosts
            .into_iter()
            .filter(|host| !host.is_empty() && !host.starts_with('/'));
        hosts.map(domain).collect()
    }
}

/// A host as the `domain` attribute has it.
pub fn domain(host: &str) -> String {
    host.trim_end_matches('.').to_lowercase()
}

/// Each that a web address may lead to, with or without its scheme.
pub fn domains(address: &str) -> Vec<String> {
    let hosts = gate_text::url::hosts(address).into_iter();
    hosts.filter(|host| !host.is_empty()).map(domain).collect()
}

/// Of a word that is nothing but a web address.
pub fn host_of_url(word: &str) -> Option<String> {
    let url = Url::split(word);
    let scheme = url.scheme?.to_ascii_lowercase();
    let is_address = ["http", "https", "ws", "wss", "ftp"].contains(&scheme.as_str())
        && !word.contains(char::is_whitespace);
    (is_address && !url.host.is_empty()).then(|| domain(url.host))
}

/// `mongodb://a:1,b:2/shop` has two.
fn hosts_of_cluster(address: &str) -> Vec<&str> {
    let url = Url::split(address);
    let others = url
        .port
        .into_iter()
        .flat_map(|ports| ports.split(',').skip(1));
    let hosts = url
        .host
        .split([',', ';'])
        .take_while(|host| !host.contains('='));
    hosts
        .chain(others.map(|server| Url::split(server).host))
        .collect()
}

/// SQL Server writes `tcp:host,1433`.
fn of_sql_server(server: &str) -> &str {
    let server = server.strip_prefix("tcp:").unwrap_or(server);
    match server.split_once(',') {
        Some((host, port)) if port.parse::<u16>().is_ok() => host,
        _ => server,
    }
}

fn host_before_path(value: &str) -> Option<&str> {
    let (server, _) = value.split_once(':')?;
    if server.contains('/') {
        return None;
    }
    Some(Url::split(value).host)
}

fn database_names(value: &str) -> Vec<String> {
    let mut names = fields(value, &NAME_KEYS);
    if value.contains("://") {
        let url = Url::split(value);
        // Without a host it is a file, as for SQLite.
        if !url.host.is_empty() || url.path.matches('/').count() == 1 {
            names.extend(url.path.trim_start_matches('/').split(';').next());
        }
    } else if !value.contains('=') && !value.starts_with("file:") {
        // As in `host/name`, and in Go's `user:password@tcp(host)/name`.
        names.extend(value.rsplit('@').next());
    }
    names.into_iter().map(str::to_owned).collect()
}

/// The values of these keys in `a=1 b=2`, `A=1;B=2` or a query.
fn fields<'a>(value: &'a str, keys: &[&str]) -> Vec<&'a str> {
    let separators: &[char] = if value.contains(';') {
        &[';']
    } else {
        &[' ', '?', '&']
    };
    let mut found = Vec::new();
    for field in value.split(separators) {
        if let Some((key, value)) = field.split_once('=')
            && keys.contains(&key.trim().to_ascii_lowercase().as_str())
        {
            found.push(value.trim_matches([' ', '\'']));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::Form::*;

    #[test]
    fn an_address_gives_its_names_and_no_login() {
        let cases: [(_, _, &[&str]); 14] = [
            (Host, "tcp:db,1433", &["db"]),
            (
                Database,
                "Server=tcp:db,1433;Database=shop",
                &["db", "shop"],
            ),
            (Database, "file:./prod.db", &[]),
            (Host, "deploy@Web1.example.com:22", &["web1.example.com"]),
            (Host, "/var/run/postgresql", &[]),
            (Remote, "git@example.org:a/b.git", &["example.org"]),
            (Remote, "./a:b", &[]),
            (Remote, "file:///a", &[]),
            (
                Database,
                "postgres://me:pw@db:5432/shop?sslmode=require",
                &["db", "shop"],
            ),
            (Database, "jdbc:mysql://db/shop", &["db", "shop"]),
            (Database, "mongodb://a:1,b:2/shop", &["a", "b", "shop"]),
            (Database, "host=db password=pw dbname=shop", &["db", "shop"]),
            (
                Database,
                "Server=db;Database=shop;Password=p w",
                &["db", "shop"],
            ),
            (Database, "shop", &["shop"]),
        ];
        for (form, value, names) in cases {
            assert_eq!(form.names(value), names, "{value}");
        }
    }
}
