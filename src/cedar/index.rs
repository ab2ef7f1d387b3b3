//! A guard packed into bytes, and evaluated where it lies: unpacking 300 guards would cost more than judging a call.
//!
//! A node is a tag and a chunk, and a chunk is a length and that many bytes. A branch's chunk holds its nodes. A leaf's
//! holds a chunk for its subject and one for each literal.

use super::guard::Guard;
use super::request::{Request, Value};

pub fn pack(guard: &Guard) -> Vec<u8> {
    let branch = |parts: &[Guard]| parts.iter().flat_map(pack).collect();
    let leaf = |subject: &str, words: &[String]| {
        [subject]
            .into_iter()
            .chain(words.iter().map(String::as_str))
            .flat_map(|word| chunk(word.as_bytes()))
            .collect()
    };
    let (tag, body): (u8, Vec<u8>) = match guard {
        Guard::All(parts) => (b'&', branch(parts)),
        Guard::Any(parts) => (b'|', branch(parts)),
        Guard::Not(inner) => (b'!', pack(inner)),
        Guard::Action(action) => (b'a', leaf(action.name(), &[])),
        Guard::Resource(action, id) => (b'r', leaf(action.name(), std::slice::from_ref(id))),
        Guard::Has(attribute) => (b'h', leaf(attribute, &[])),
        Guard::IsTrue(attribute) => (b't', leaf(attribute, &[])),
        Guard::OneOf(attribute, words) => (b'=', leaf(attribute, words)),
        Guard::Like(attribute, runs) => (b'*', leaf(attribute, runs)),
        Guard::ContainsAny(attribute, words) => (b'c', leaf(attribute, words)),
        Guard::Opaque => (b'?', Vec::new()),
    };
    [vec![tag], chunk(&body)].concat()
}

fn chunk(bytes: &[u8]) -> Vec<u8> {
    [&(bytes.len() as u32).to_le_bytes(), bytes].concat()
}

fn take_chunk<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (length, rest) = bytes.split_first_chunk()?;
    let (chunk, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    *bytes = rest;
    Some(chunk)
}

/// Whether the rule can neither match this request nor raise an error on it.
pub fn rules_out(mut packed: &[u8], request: &Request) -> bool {
    holds(&mut packed, request) == Some(false)
}

/// Takes one node. `None` where only Cedar can tell.
fn holds(nodes: &mut &[u8], request: &Request) -> Option<bool> {
    let tag = *nodes.split_off_first()?;
    let mut body = take_chunk(nodes)?;
    if let b'&' | b'|' = tag {
        let decisive = tag == b'|';
        while !body.is_empty() {
            if holds(&mut body, request)? == decisive {
                return Some(decisive);
            }
        }
        return Some(!decisive);
    } else if tag == b'!' {
        return Some(!holds(&mut body, request)?);
    }
    let subject = take_chunk(&mut body)?;
    let mut words = std::iter::from_fn(move || take_chunk(&mut body));
    let value = || {
        request
            .context
            .iter()
            .find(|(name, _)| name.as_bytes() == subject)
            .map(|(_, value)| value)
    };
    Some(match tag {
        b'a' | b'r' => {
            request.action.name().as_bytes() == subject
                && words.all(|id| id == request.resource.as_bytes())
        }
        b'h' => value().is_some(),
        _ => match (tag, value()?) {
            (b't', Value::Flag(flag)) => *flag,
            (b'=', Value::Text(text)) => words.any(|word| word == text.as_bytes()),
            (b'*', Value::Text(text)) => like(text.as_bytes(), words)?,
            (b'c', Value::Set(members)) => {
                words.any(|word| members.iter().any(|member| member.as_bytes() == word))
            }
            _ => return None,
        },
    })
}

/// `runs` are the literals between a pattern's wildcards.
fn like<'a>(text: &[u8], mut runs: impl Iterator<Item = &'a [u8]>) -> Option<bool> {
    let Some(mut rest) = text.strip_prefix(runs.next()?) else {
        return Some(false);
    };
    let Some(mut run) = runs.next() else {
        return Some(rest.is_empty());
    };
    for next in runs {
        let Some(at) = memchr::memmem::find(rest, run) else {
            return Some(false);
        };
        (rest, run) = (rest.get(at + run.len()..)?, next);
    }
    Some(rest.ends_with(run))
}
