//! Deletes, overwrites, moves and copies.

use std::path::{Path, PathBuf};

use super::count::Fate;
use super::ground::Owner;
use super::look::Look;
use super::outcome::{Loss, Mark};
use super::reach::fixed_start;
use super::regenerable;
use super::sight::Kind;
use super::step::{Existing, Landing, Subject, Transfer};
use super::view::Node;
use crate::git::{Fact, Unknown};
use crate::place::{Location, path};

impl Look<'_> {
    pub fn delete(&mut self, what: &Subject, recursive: bool, fate: Fate) -> Fact<()> {
        if self.is_named_regenerable(what)? {
            self.outcome.marks.insert(Mark::Regenerable);
            if !matches!(what, Subject::Remote(_)) {
                return Ok(());
            }
        }
        if self.cannot_tell(what) {
            return self.guard_what_it_may_be(what, recursive && fate != Fate::Shredded);
        }
        let mut nodes = self.reach(what, fate == Fate::Shredded)?;
        nodes.retain(|node| recursive || node.kind != Kind::Folder);
        let is_regenerable = match nodes.as_slice() {
            [] => names_regenerable(what),
            nodes => nodes.iter().all(|node| self.is_regenerable(node)),
        };
        self.outcome
            .marks
            .extend(is_regenerable.then_some(Mark::Regenerable));
        for node in &nodes {
            let git_folder = node
                .origin
                .ancestors()
                .find(|at| at.ends_with(".git") && node.origin.starts_with(at.join("objects")));
            let folder = Some(node.origin.as_path()).filter(|_| node.kind == Kind::Folder);
            self.doomed
                .extend(git_folder.or(folder).map(Path::to_owned));
        }
        let empties_folder = matches!(what, Subject::Pattern(pattern) if pattern.ends_with("/*"));
        let takes_folder = recursive
            && nodes.iter().any(|node| {
                node.now == node.origin && (empties_folder || node.kind == Kind::Folder)
            });
        let was_moved = self.has_arrivals(what);
        self.count_each(nodes, fate);
        // A folder that is deleted where it stands has a rule of its own.
        if takes_folder && !was_moved {
            self.outcome.marks.remove(&Mark::Personal);
        }
        Ok(())
    }

    pub fn overwrite(&mut self, what: &Subject) -> Fact<()> {
        if matches!(what, Subject::Exact(path) if is_device(path)) || self.cannot_tell(what) {
            return Ok(());
        }
        let mut files = Vec::new();
        for node in self.reach(what, true)? {
            match node.kind {
                Kind::File if self.has_content(&node)? => files.push(node),
                Kind::Folder if !self.is_expendable(&node) && names_folder(what) => {
                    self.outcome.doubt(Unknown::since(
                        "the call does not show which files it writes",
                    ));
                }
                _ => {}
            }
        }
        self.count_each(files, Fate::Replaced);
        Ok(())
    }

    pub fn transfer(&mut self, transfer: &Transfer, moves: bool) -> Fact<()> {
        let Transfer { from, to, .. } = transfer;
        if matches!(to, Subject::Exact(path) if is_device(path)) {
            return if moves {
                self.delete(from, false, Fate::Deleted)
            } else {
                Ok(())
            };
        }
        let is_known = !matches!(from, Subject::Partly(_) | Subject::Remote(_));
        let sources = if is_known {
            self.reach(from, !moves)?
        } else {
            Vec::new()
        };
        if moves && self.is_in_temp(to) && self.is_personal(from, &sources) {
            self.outcome.marks.insert(Mark::ToTemp);
        }
        let (false, Subject::Exact(to)) = (self.cannot_tell(to), to) else {
            return self.overwrite(to);
        };
        let folder = self.physical(to.as_ref(), true);
        let goes_inside =
            transfer.landing == Landing::InsideIfFolder && self.view.is_folder(&folder);
        let own_place = self.physical(to.as_ref(), !moves);
        let place_of = |name: &Path| {
            if goes_inside {
                folder.join(name)
            } else {
                own_place.clone()
            }
        };
        if sources.is_empty() {
            let name = match from {
                Subject::Exact(path) | Subject::Remote(path) => Some(path::file_name(path)),
                _ => None,
            };
            if moves && !is_known {
                self.view.move_unknown(folder.clone());
            }
            return self.land_unseen(
                &name.map_or(own_place.clone(), |name| place_of(name.as_ref())),
                transfer,
            );
        }
        for source in sources {
            // A copy follows a link, and still takes the link's name.
            let written =
                matches!(from, Subject::Exact(_)).then(|| path::file_name(fixed_start(from)));
            let place = place_of(written.map_or(source.name().as_ref(), Path::new));
            let existing = self.view.node(&if moves {
                place.clone()
            } else {
                self.physical(&place, true)
            })?;
            match existing {
                Some(existing)
                    if existing.now == source.now || transfer.existing == Existing::Spared =>
                {
                    continue;
                }
                Some(existing) => self.replace(&source, existing, transfer.existing)?,
                None => {}
            }
            let lacks_folder = to.ends_with('/') && !goes_inside && source.kind != Kind::Folder;
            if moves && !lacks_folder {
                self.view.move_node(&source, &place);
            }
        }
        Ok(())
    }

    /// A source that is elsewhere, unknown, or made earlier in the call.
    fn land_unseen(&mut self, place: &Path, transfer: &Transfer) -> Fact<()> {
        match self
            .view
            .node(place)?
            .filter(|_| transfer.existing != Existing::Spared)
        {
            Some(node) if node.kind != Kind::Folder => self.count(node, Fate::Replaced),
            Some(folder) if transfer.existing == Existing::Mirrored => {
                self.count(folder, Fate::Replaced)
            }
            Some(folder) if !self.is_expendable(&folder) => {
                self.outcome.doubt(Unknown::since(
                    "the call does not show which files it writes",
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn replace(&mut self, source: &Node, existing: Node, how: Existing) -> Fact<()> {
        let mut ahead = vec![(source.clone(), existing)];
        while let Some((source, existing)) = ahead
            .pop()
            .filter(|_| !self.has_seen_enough(Fate::Replaced))
        {
            if existing.kind != Kind::Folder {
                let look = |node: &Node| {
                    self.sight
                        .files
                        .stat(&node.origin)
                        .map(|stat| stat.map(|stat| (stat.size, stat.modified)))
                };
                let is_twin = look(&source)? == look(&existing)? && how == Existing::Mirrored;
                self.count(
                    existing,
                    if is_twin {
                        Fate::AtRisk
                    } else {
                        Fate::Replaced
                    },
                );
            } else if source.kind == Kind::Folder && !self.is_expendable(&existing) {
                for child in self.view.children(&existing)? {
                    match self.view.node(&source.now.join(child.name()))? {
                        Some(counterpart) => ahead.push((counterpart, child)),
                        None if how == Existing::Mirrored => self.count(child, Fate::Deleted),
                        None => {}
                    }
                }
            }
        }
        Ok(())
    }

    fn count_each(&mut self, nodes: Vec<Node>, fate: Fate) {
        for node in nodes {
            if self.has_seen_enough(fate) {
                return;
            }
            let (now, before) = (node.now.clone(), std::mem::take(&mut self.outcome.loss));
            if self.view.is_murky(&now) {
                self.outcome.doubt(Unknown::since(
                    "an earlier command moves unknown files there",
                ));
            }
            self.count(node, fate);
            if !self.outcome.has_precautions {
                self.outcome.parts.insert(now, self.outcome.loss);
            }
            self.outcome.raise(before);
        }
    }

    /// Sets the loss of a subject that cannot be looked at.
    fn cannot_tell(&mut self, what: &Subject) -> bool {
        let cause = match (what, self.sight.assumed) {
            (Subject::Partly(_), _) | (_, Some(_))
                if self.is_in_temp(what) && !self.has_arrivals(what) =>
            {
                return true;
            }
            (_, Some(assumed)) => {
                self.outcome.raise(assumed);
                return true;
            }
            (Subject::Remote(_), _) => "the files are on another machine",
            (Subject::Partly(_), _) => "the call does not show the whole path",
            _ => return false,
        };
        self.outcome.doubt(Unknown::since(cause));
        true
    }

    /// `rm "notes/$name"` takes something from that folder. The project's root could mean anything, and is left alone.
    fn guard_what_it_may_be(&mut self, what: &Subject, recursive: bool) -> Fact<()> {
        let start = fixed_start(what);
        if matches!(what, Subject::Remote(_)) || start.is_empty() || self.is_in_temp(what) {
            return Ok(());
        }
        let mut nodes = self.reach(what, false).unwrap_or_default();
        nodes.retain(|node| recursive || node.kind != Kind::Folder);
        let is_assumed = matches!(self.sight.assumed, Some(Loss::Kept | Loss::Lost));
        if (is_assumed || !nodes.is_empty()) && self.is_personal(what, &nodes) {
            self.outcome.marks.insert(Mark::Personal);
        }
        let names_nothing = matches!(what, Subject::Partly(known) if known.ends_with('/'));
        if !(names_nothing && self.places.locate(start) == Location::ProjectRoot) {
            nodes
                .into_iter()
                .for_each(|node| self.count(node, Fate::AtRisk));
        }
        Ok(())
    }

    fn has_content(&self, file: &Node) -> Fact<bool> {
        Ok(self
            .sight
            .files
            .stat(&file.origin)?
            .is_some_and(|stat| stat.size > 0))
    }

    /// The folder that has all that the subject names.
    fn folder_of(&self, what: &Subject) -> Option<PathBuf> {
        let start = Some(fixed_start(what)).filter(|start| start.starts_with('/'))?;
        match what {
            Subject::Remote(_) => None,
            Subject::Exact(_) => Some(self.physical(start.as_ref(), false)),
            _ => Some(self.physical(start.as_ref(), true)),
        }
    }

    fn has_arrivals(&self, what: &Subject) -> bool {
        self.folder_of(what).is_some_and(|folder| {
            let moved = self
                .view
                .node(&folder)
                .is_ok_and(|node| node.is_some_and(|node| node.origin != folder));
            moved || self.view.has_arrivals_below(&folder)
        })
    }

    fn is_in_temp(&self, what: &Subject) -> bool {
        self.folder_of(what)
            .is_some_and(|folder| self.grounds.of(&folder).owner == Owner::Nobody)
    }

    /// Tells without a look inside, so that `node_modules` is not walked.
    fn is_named_regenerable(&self, what: &Subject) -> Fact<bool> {
        Ok(match (what, self.folder_of(what)) {
            (Subject::Remote(path), _) => regenerable::by_name_alone(path),
            (Subject::Exact(_), Some(path)) if self.view.node(&path)?.is_some() => false,
            (Subject::Pattern(pattern), _) if pattern.contains("/..") => false,
            (_, Some(folder)) => {
                self.grounds.of(&folder).is_regenerable && !self.has_arrivals(what)
            }
            (_, None) => false,
        })
    }

    fn is_personal(&self, what: &Subject, nodes: &[Node]) -> bool {
        let is_personal = |node: &Node| {
            let is_tools =
                node.kind == Kind::Folder && self.grounds.of(&node.origin).owner == Owner::Tool;
            let has_content =
                matches!(node.kind, Kind::File | Kind::Folder) && !self.is_regenerable(node);
            has_content && !is_tools && self.grounds.around(&node.origin).owner == Owner::Person
        };
        let is_unseen = matches!(what, Subject::Partly(_))
            || matches!(self.sight.assumed, Some(Loss::Kept | Loss::Lost));
        let by_place = || {
            self.folder_of(what)
                .is_some_and(|folder| self.grounds.of(&folder).owner == Owner::Person)
        };
        nodes.iter().any(is_personal) || (nodes.is_empty() && is_unseen && by_place())
    }
}

fn is_device(path: &str) -> bool {
    (path.starts_with("/dev/") && !path.starts_with("/dev/shm/") || path.starts_with("/proc/"))
        && !path.contains("/..")
}

fn names_folder(what: &Subject) -> bool {
    matches!(what, Subject::Exact(path) if path.ends_with('/'))
}

/// Of a search that finds nothing today.
fn names_regenerable(what: &Subject) -> bool {
    let is_regenerable = |name: &str| regenerable::folder(name) || regenerable::file(name);
    match what {
        Subject::Pattern(pattern) => is_regenerable(path::file_name(pattern)),
        Subject::Sweep(sweep) => {
            let values = sweep.expression.windows(2).filter_map(|pair| match pair {
                [test, name] if test.text == "-name" => Some(name.text.as_str()),
                _ => None,
            });
            let names: Vec<&str> = values.collect();
            let narrows = !sweep
                .expression
                .iter()
                .any(|word| super::step::lists("! -not -prune", &word.text));
            narrows && !names.is_empty() && names.into_iter().all(is_regenerable)
        }
        _ => false,
    }
}
