//! What an MCP tool does, by the shape of its name and arguments.
//!
//! There are too many servers to list, so `policies/tables/mcp.yaml` lists words: a tool that writes says `write` and
//! has a `path`, whoever made it.

mod action;
#[cfg(test)]
mod examples;
mod files;
mod resources;
mod runs;
mod table;
mod tool;

pub use action::{Access, ShellCommand, ToolAction};
pub use files::path_like;
use gate_text::json::Object;
use table::MCP;
use tool::Tool;

/// The files that one of a host's own tools sends away. `input` is JSON text.
pub fn uploads(name: &str, input: &str) -> Vec<ToolAction> {
    let Some(arguments) = MCP.host_uploads.get(name) else {
        return Vec::new();
    };
    let fields = Object::parse(input).into_iter();
    let files = fields.flat_map(|fields| Tool::new(name, &fields).texts(arguments));
    files
        .map(|file| ToolAction::File(Access::Upload, file))
        .collect()
}

/// `name` is `mcp__SERVER__TOOL`, or any other spelling that ends with the tool's own name.
pub fn effects(name: &str, input: &Object) -> Vec<ToolAction> {
    let tool = Tool::new(name, input);
    if let Some(command) = runs::as_program(&tool) {
        return vec![command];
    }
    let mut actions = runs::find(&tool);
    actions.extend(files::find(&tool));
    actions.extend(resources::find(&tool));
    actions
}

/// The hosts in the addresses that a tool is given.
pub fn domains(name: &str, input: &Object) -> Vec<String> {
    let addresses = Tool::new(name, input).texts(&table::MCP.address_arguments);
    gate_text::list::set(addresses.iter().flat_map(|it| crate::target::domains(it)))
}
