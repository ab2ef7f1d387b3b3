//! Adds and removes the gate's entries in a settings file's text. The edit is made on a syntax tree, so every other
//! byte stays: key order, comments, indentation and line ends.

use anyhow::{Context, Result};
use jsonc_parser::cst::{CstInputValue, CstNode, CstObject, CstRootNode};
use serde_json::Value as Json;

use super::hosts::conventions;
use super::registration::Registration;
use super::settings::{self, BYTE_ORDER_MARK};
use crate::host::Host;

fn edit(text: &str, change: impl FnOnce(&CstObject) -> Result<()>) -> Result<String> {
    let body = text.trim_start_matches(BYTE_ORDER_MARK);
    let root = CstRootNode::parse(
        if body.trim().is_empty() { "{}\n" } else { body },
        &settings::syntax(true),
    )?;
    change(&root.object_value_or_set())?;
    Ok(format!(
        "{}{root}",
        text.strip_suffix(body).unwrap_or_default()
    ))
}

/// `entries` are the events with their items. Earlier entries of the gate's are replaced.
pub fn with_gate(host: Host, text: &str, entries: &[(&str, Json)]) -> Result<String> {
    edit(&without_gate(host, text)?, |root| {
        if !conventions(host).grouped && root.get("version").is_none() {
            root.append("version", CstInputValue::Number("1".to_owned()));
        }
        let hooks = root
            .object_value_or_create("hooks")
            .context("`hooks` is not an object")?;
        for (event, entry) in entries {
            hooks
                .array_value_or_create(event)
                .with_context(|| format!("`hooks.{event}` is not a list"))?
                .append(input(entry));
        }
        Ok(())
    })
}

/// Also removes each group, list and object that held nothing else.
pub fn without_gate(host: Host, text: &str) -> Result<String> {
    let is_gate = |node: &CstNode| {
        node.to_serde_value()
            .is_some_and(|handler| Registration::of(host, &handler).is_some())
    };
    edit(text, |root| {
        let Some(hooks) = root.object_value("hooks") else {
            return Ok(());
        };
        let mut emptied_an_event = false;
        for event in hooks.properties() {
            let Some(list) = event
                .array_value()
                .filter(|list| !list.elements().is_empty())
            else {
                continue;
            };
            for item in list.elements() {
                let handlers = item
                    .as_object()
                    .and_then(|group| group.array_value("hooks"))
                    .map(|list| list.elements());
                match handlers.filter(|handlers| !handlers.is_empty()) {
                    Some(handlers) if !handlers.iter().all(is_gate) => handlers
                        .into_iter()
                        .filter(is_gate)
                        .for_each(CstNode::remove),
                    Some(_) => item.remove(),
                    None if is_gate(&item) => item.remove(),
                    None => {}
                }
            }
            if list.elements().is_empty() {
                event.remove();
                emptied_an_event = true;
            }
        }
        if emptied_an_event && hooks.properties().is_empty() {
            root.get("hooks")
                .into_iter()
                .for_each(|property| property.remove());
        }
        Ok(())
    })
}

fn input(json: &Json) -> CstInputValue {
    match json {
        Json::Null => CstInputValue::Null,
        Json::Bool(flag) => CstInputValue::Bool(*flag),
        Json::Number(number) => CstInputValue::Number(number.to_string()),
        Json::String(text) => CstInputValue::String(text.clone()),
        Json::Array(items) => CstInputValue::Array(items.iter().map(input).collect()),
        Json::Object(fields) => CstInputValue::Object(
            fields
                .iter()
                .map(|(key, value)| (key.clone(), input(value)))
                .collect(),
        ),
    }
}
