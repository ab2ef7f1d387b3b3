//! Where a record's bytes are: in the store, or in a repository. They are checked each time that they are read.

use std::cell::OnceCell;
use std::io::{Read, Write};

use anyhow::{Context, Result, anyhow, ensure};

use crate::git::revive::Reviver;
use crate::git::{Deadline, ObjectId, ObjectKind};
use crate::keep::contents::{pour, same_bytes};
use crate::keep::record::{Content, Form, Object, Record};
use crate::keep::store::Store;

pub struct Source<'a> {
    pub store: Store<'a>,
    pub record: &'a Record,
    repositories: Vec<OnceCell<Result<Reviver>>>,
}

pub fn object_id(text: &str) -> Result<ObjectId> {
    ObjectId::from_hex(text.as_bytes())
        .ok()
        .context("its record is damaged")
}

impl<'a> Source<'a> {
    pub fn of(store: Store<'a>, record: &'a Record) -> Source<'a> {
        let repositories = record
            .repositories
            .iter()
            .map(|_| OnceCell::new())
            .collect();
        Source {
            store,
            record,
            repositories,
        }
    }

    pub fn repository(&self, number: usize) -> Result<&Reviver> {
        let found = self
            .record
            .repositories
            .get(number)
            .zip(self.repositories.get(number));
        let (folder, opened) = found.context("its record is damaged")?;
        opened
            .get_or_init(|| Reviver::open(&folder.0))
            .as_ref()
            .map_err(|error| anyhow!("{error:#}"))
    }

    /// What has been written is worthless if this fails.
    pub fn write(&self, form: &Form, mut to: impl Write) -> Result<()> {
        match form {
            Form::File(content) => self.write_content(content, to),
            Form::Committed { repository, blob } => {
                Ok(to.write_all(&self.repository(*repository)?.blob(object_id(blob)?)?)?)
            }
            Form::Link(_) | Form::Folder | Form::Fifo => Ok(()),
        }
    }

    pub fn is_same(&self, form: &Form, file: impl Read) -> Result<bool> {
        Ok(match form {
            Form::File(content) => pour(file, std::io::sink(), &Deadline::endless())? == *content,
            form => {
                let mut bytes = Vec::new();
                self.write(form, &mut bytes)?;
                same_bytes(bytes.as_slice(), file)?
            }
        })
    }

    /// Gives git back an object that it has pruned.
    pub fn revive(&self, repository: usize, object: &Object) -> Result<()> {
        let (git, id) = (self.repository(repository)?, object_id(&object.id)?);
        if !git.has(id) {
            let mut bytes = Vec::new();
            self.write_content(&object.content, &mut bytes)?;
            git.write(ObjectKind::from_bytes(object.kind.as_bytes())?, &bytes)?;
        }
        Ok(())
    }

    fn write_content(&self, content: &Content, to: impl Write) -> Result<()> {
        let read = pour(self.store.open(content)?, to, &Deadline::endless())?;
        ensure!(read == *content, "its copy in the store is damaged");
        Ok(())
    }
}
