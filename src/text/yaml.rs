//! The only user of `serde_yaml`. It reads into a small tree of its own, because the stock `Value` puts no bound on
//! alias expansion, and because people quote numbers: every scalar is kept as text.

use std::cell::Cell;
use std::collections::HashSet;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor};

/// Bytes of tree that one file may expand to.
const MAX_EXPANDED: usize = 16 << 20;
const NODE_COST: usize = 64;
/// The scanner is quadratic in open brackets, so a run of them is refused before it starts.
const MAX_OPEN_BRACKETS: usize = 4096;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Node {
    Null,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
}

impl Node {
    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub fn entries(&self) -> &[(String, Node)] {
        match self {
            Node::Map(entries) => entries,
            _ => &[],
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Node::Scalar(text) => Some(text),
            _ => None,
        }
    }

    /// A list's items. One value stands for a list of one, and nothing for an empty one.
    pub fn items(&self) -> &[Node] {
        match self {
            Node::Null => &[],
            Node::List(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    pub fn boolean(&self) -> Option<bool> {
        match self.text()?.trim().to_lowercase().as_str() {
            "true" | "yes" | "on" => Some(true),
            "false" | "no" | "off" => Some(false),
            _ => None,
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    pub message: String,
    pub offset: usize,
}

/// Every document of the text.
pub fn documents(text: &str) -> Result<Vec<Node>, SyntaxError> {
    refuse_bracket_runs(text)?;
    let budget = Cell::new(MAX_EXPANDED);
    serde_yaml::Deserializer::from_str(text)
        .map(|document| Tree { budget: &budget }.deserialize(document).map_err(|error| explain(text, &error)))
        .collect()
}

/// The text's only document.
pub fn parse(text: &str) -> Result<Node, SyntaxError> {
    let mut filled = documents(text)?.into_iter().filter(|document| *document != Node::Null);
    match (filled.next(), filled.next()) {
        (only, None) => Ok(only.unwrap_or(Node::Null)),
        _ => Err(SyntaxError { message: "the file holds more than one YAML document".into(), offset: 0 }),
    }
}

pub fn render(value: &impl serde::Serialize) -> anyhow::Result<String> {
    Ok(serde_yaml::to_string(value)?)
}

fn refuse_bracket_runs(text: &str) -> Result<(), SyntaxError> {
    let mut open = 0usize;
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            b'[' | b'{' => open += 1,
            b']' | b'}' => open = open.saturating_sub(1),
            _ => continue,
        }
        if open > MAX_OPEN_BRACKETS {
            return Err(SyntaxError {
                message: format!("brackets nest past the limit of {MAX_OPEN_BRACKETS}"),
                offset,
            });
        }
    }
    Ok(())
}

fn explain(text: &str, error: &serde_yaml::Error) -> SyntaxError {
    let offset = offset_of(text, error).unwrap_or(0);
    let line_start = text.get(..offset).and_then(|before| before.rfind('\n')).map_or(0, |at| at + 1);
    let mut indent = text.get(line_start..).unwrap_or_default().chars().take_while(|c| c.is_whitespace() && *c != '\n');
    let message = match error.to_string() {
        cause if cause.contains("repetition limit") => "YAML aliases expand past the limit".to_owned(),
        cause if cause.contains("recursion limit") => "YAML nests past the limit of 128 levels".to_owned(),
        cause if indent.any(|c| c != ' ') => format!("invalid YAML: {cause}; indent with plain spaces, not a tab"),
        cause => format!("invalid YAML: {cause}"),
    };
    SyntaxError { message, offset }
}

fn offset_of(text: &str, error: &serde_yaml::Error) -> Option<usize> {
    let at = error.location()?;
    let line_start: usize = text.split_inclusive('\n').take(at.line().saturating_sub(1)).map(str::len).sum();
    let column: usize = text.get(line_start..)?.chars().take(at.column().saturating_sub(1)).map(char::len_utf8).sum();
    Some(line_start + column)
}

#[derive(Clone, Copy)]
struct Tree<'a> {
    budget: &'a Cell<usize>,
}

impl Tree<'_> {
    fn spend<E: de::Error>(self, bytes: usize) -> Result<(), E> {
        let left = self.budget.get().checked_sub(NODE_COST + bytes);
        self.budget.set(left.ok_or_else(|| E::custom("aliases expand past the limit of 16 MiB"))?);
        Ok(())
    }

    fn scalar<E: de::Error>(self, text: String) -> Result<Node, E> {
        self.spend(text.len()).map(|()| Node::Scalar(text))
    }
}

impl<'de> DeserializeSeed<'de> for Tree<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident: $kind:ty),*) => {$(
        fn $method<E: de::Error>(self, value: $kind) -> Result<Node, E> {
            self.scalar(format!("{value:?}"))
        }
    )*};
}

impl<'de> Visitor<'de> for Tree<'_> {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("any YAML value")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);

    fn visit_str<E: de::Error>(self, value: &str) -> Result<Node, E> {
        self.scalar(value.to_owned())
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        self.spend(0).map(|()| Node::Null)
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Node, A::Error> {
        self.spend(0)?;
        let mut items = Vec::new();
        while let Some(item) = seq.next_element_seed(self)? {
            items.push(item);
        }
        Ok(Node::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        self.spend(0)?;
        let (mut entries, mut seen, mut merged) = (Vec::new(), HashSet::new(), Vec::new());
        while let Some(key) = map.next_key_seed(NewKey { seen: &mut seen })? {
            self.spend(key.len())?;
            match map.next_value_seed(self)? {
                value if key == "<<" => merged.extend(value.items().iter().flat_map(Node::entries).cloned()),
                value => entries.push((key, value)),
            }
        }
        entries.extend(merged.into_iter().filter(|(key, _)| seen.insert(key.clone())));
        Ok(Node::Map(entries))
    }

    /// A tag such as `!Ref`, which other tools' files have.
    fn visit_enum<A: de::EnumAccess<'de>>(self, tagged: A) -> Result<Node, A::Error> {
        tagged.variant::<IgnoredAny>()?.1.newtype_variant_seed(self)
    }
}

/// A key, refused while it is being read if it is a repeat, so that the error points at it.
struct NewKey<'a> {
    seen: &'a mut HashSet<String>,
}

impl<'de> DeserializeSeed<'de> for NewKey<'_> {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for NewKey<'_> {
    type Value = String;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a plain key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<String, E> {
        match self.seen.insert(key.to_owned()) {
            true => Ok(key.to_owned()),
            false => Err(E::custom(format!("duplicate key `{key}`: a repeated key would hide the first"))),
        }
    }
}

/// One step of a path into a document.
#[derive(Debug, Clone, Copy)]
pub enum Step<'a> {
    /// The value under this key.
    Value(&'a str),
    /// This key itself, as a last step.
    Key(&'a str),
}

/// Where a node starts. `serde_yaml` tells positions only in errors, so this walks to the node and fails there.
pub fn locate(text: &str, document: usize, path: &[Step]) -> Option<usize> {
    let document = serde_yaml::Deserializer::from_str(text).nth(document)?;
    offset_of(text, &Walk(path).deserialize(document).err()?)
}

struct Walk<'a>(&'a [Step<'a>]);

impl<'de> DeserializeSeed<'de> for Walk<'_> {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<bool, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_> {
    type Value = bool;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("nothing")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<bool, A::Error> {
        let Some((step, rest)) = self.0.split_first() else { return Err(de::Error::custom("found")) };
        while let Some(descend) = map.next_key_seed(KeyStep(*step))? {
            if descend {
                map.next_value_seed(Walk(rest))?;
            } else {
                map.next_value::<IgnoredAny>()?;
            }
        }
        Err(de::Error::custom("nearest"))
    }
}

struct KeyStep<'a>(Step<'a>);

impl<'de> DeserializeSeed<'de> for KeyStep<'_> {
    type Value = bool;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<bool, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for KeyStep<'_> {
    type Value = bool;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a plain key")
    }

    fn visit_str<E: de::Error>(self, key: &str) -> Result<bool, E> {
        match self.0 {
            Step::Key(wanted) if wanted == key => Err(E::custom("found")),
            Step::Key(_) => Ok(false),
            Step::Value(wanted) => Ok(wanted == key),
        }
    }
}

/// Line and column of an offset, both from 1.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = text.get(..offset).unwrap_or(text);
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.bytes().filter(|byte| *byte == b'\n').count() + 1, line.chars().count() + 1)
}
