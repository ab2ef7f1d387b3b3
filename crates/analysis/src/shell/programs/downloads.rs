//! HTTP clients: what they send, and where the download goes, so that running it later is seen.

use gate_text::effect::Effect;
use gate_text::list::is_among;
use gate_text::url::Url;

use super::{commands, databases, files, sending};
use crate::catalogue::entry::Origin;
use crate::catalogue::entry::SqlDialect;
use crate::shell::http;
use crate::shell::limits::Limit;
use crate::shell::machine::{Machine, Output, Run, State};
use crate::shell::sql::{Session, over_http};
use crate::shell::value::Value;
use crate::target;

const METHODS: &[&str] = &["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

/// The words of a command, sorted as the `http` of its entry says.
pub struct Request<'r> {
    method: Option<&'r Value>,
    pub urls: Vec<&'r Value>,
    /// The values of the options that give the body.
    pub bodies: Vec<&'r Value>,
    /// The operands after the address, as HTTPie takes them: fields and headers.
    pub items: &'r [Value],
    pub is_local: bool,
}

impl<'r> Request<'r> {
    fn of(run: &'r Run) -> Request<'r> {
        let (options, client) = (&run.options, &run.options.entry.http);
        let mut method = options.value(&client.method);
        let mut addresses = options.operands.as_slice();
        let mut items: &[Value] = &[];
        if client.body.has("operands") {
            if let Some((first, rest)) = addresses.split_first()
                && is_among(&first.text.to_ascii_uppercase(), METHODS)
            {
                (method, addresses) = (Some(first), rest);
            }
            (addresses, items) = addresses.split_at(addresses.len().min(1));
        }
        let by_option = options.values_of(&["--url", "-uri"]);
        let urls: Vec<&Value> = addresses.iter().chain(by_option).collect();
        let is_local = options.has(&["--unix-socket", "--offline"])
            || urls.iter().all(|url| http::is_local(&url.text));
        Request {
            method,
            urls,
            bodies: options.values_of(&client.body).collect(),
            items,
            is_local,
        }
    }

    fn deletes(&self, run: &Run) -> bool {
        let method = self.method.map(|word| word.text.as_str());
        let posts = method.is_some_and(|method| method.eq_ignore_ascii_case("post"))
            || run.options.has(&["-d", "--data", "--json"]);
        let by_address = posts
            && self
                .urls
                .iter()
                .any(|url| http::ends_in_a_delete(&url.text));
        let words = run.words.iter().chain([run.stdin]);
        by_address || http::deletes(method, words.map(|word| word.text.as_str()))
    }

    /// The catalogue knows GitHub's routes as those of `gh api`.
    fn as_gh_api(&self) -> Option<Vec<Value>> {
        let mut urls = self.urls.iter();
        let (_, route) = urls.find_map(|url| url.text.split_once("api.github.com/"))?;
        let mut words = vec![Value::of("api"), Value::of(route)];
        for &body in &self.bodies {
            words.extend([Value::of("-f"), body.clone()]);
        }
        if let Some(method) = self.method {
            words.extend([Value::of("-X"), method.clone()]);
        }
        Some(words)
    }
}

pub fn http(machine: &mut Machine, run: &Run, state: &mut State) -> Output {
    let request = Request::of(run);
    if !request.is_local && request.deletes(run) {
        machine.effect(run, Effect::RemoteDelete);
    } else if let Some(words) = request.as_gh_api() {
        commands::as_if(machine, run, "gh", &words, state);
    }
    let hosts: Vec<String> = request
        .urls
        .iter()
        .flat_map(|url| target::domains(&machine.show(&url.text)))
        .collect();
    if let Some(command) = machine.analysis.commands.get_mut(run.index) {
        command.clues.domains.extend(hosts);
    }
    send_sql(machine, run, &request, state)?;
    sending::by_http(machine, run, &request, state)?;
    let mut response = Value::unknown_from(Origin::Download);
    for file in request.urls.iter().copied().filter_map(local_file) {
        response.append(&machine.content(&file, state)?.blurred());
    }
    save(machine, run, response, state)
}

/// What a `file://` address names.
fn local_file(address: &Value) -> Option<Value> {
    let url = Url::split(&address.text);
    if !url.scheme?.eq_ignore_ascii_case("file") {
        return None;
    }
    Some(match url.host {
        "localhost" | "127.0.0.1" => address.with(url.path),
        // As in `file://$FOLDER/a`.
        start => address.with(format!("{start}{}", url.path)),
    })
}

fn send_sql(
    machine: &mut Machine,
    run: &Run,
    request: &Request,
    state: &State,
) -> Result<(), Limit> {
    let urls = &request.urls;
    let Some(fields) = urls.iter().find_map(|url| over_http::fields_at(&url.text)) else {
        return Ok(());
    };
    let queries = urls.iter().filter_map(|url| Url::split(&url.text).query);
    let bodies = request.bodies.iter().copied().chain(request.items);
    let mut session = Session::new(SqlDialect::Standard, false);
    for data in queries.chain(bodies.map(|body| body.text.as_str())) {
        let data = match data.rsplit_once('@') {
            Some((_, file)) if file == "-" || file.ends_with(".sql") => {
                machine.input(Some(&Value::of(file)), state, run.stdin)?
            }
            _ => Value::of(data),
        };
        if machine
            .files_in(&data.text)
            .iter()
            .any(|file| file.ends_with(".sql"))
        {
            databases::run_text(machine, run, &data, &mut session, state)?;
        }
        for text in over_http::statements(&data.text, fields) {
            databases::run_text(machine, run, &Value::of(text), &mut session, state)?;
        }
    }
    Ok(())
}

/// Puts the response in the files that the entry `saves` it to, and returns what is printed.
fn save(machine: &mut Machine, run: &Run, response: Value, state: &State) -> Output {
    let (options, entry) = (&run.options, run.options.entry);
    let mut targets = Vec::new();
    for saves in files::in_force(&entry.http.saves, run) {
        targets.extend(files::written(saves, run));
    }
    let mut is_printed = targets.is_empty() && !options.has(&entry.quiet);
    for file in targets {
        if is_among(&file.text, &["-", "/dev/stdout"]) {
            is_printed = true;
        } else {
            machine.overwrite(run, &file, state)?;
            machine.remember(&file, &response, false, state)?;
        }
    }
    Ok(if is_printed {
        response
    } else {
        Value::unknown()
    })
}
