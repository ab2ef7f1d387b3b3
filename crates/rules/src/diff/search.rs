//! Looks for a request that one clause stops, and that the other side treats more mildly.

use anyhow::{Result, ensure};

use super::clause::{Clause, Side};
use crate::cedar::formula;
use crate::cedar::question::Questioner;
use crate::cedar::request::{Action, Request};

pub struct Gap<'a> {
    pub request: Request,
    /// The other side's clauses that the request had to get around.
    pub avoided: Vec<&'a Clause<'a>>,
}

/// `None` is a proof that there is no such request.
pub fn gap<'a>(
    clause: &Clause,
    other: &'a Side<'a>,
    questioner: &mut Questioner,
) -> Result<Option<Gap<'a>>> {
    for action in Action::ALL {
        // Most rules have nothing to do with this one, so the prover hears of a rule only once it has stopped an answer.
        let namesake = other.named(&clause.rule.id);
        let mut avoided = Vec::from_iter(namesake.filter(|it| it.decision() >= clause.decision()));
        loop {
            let mut parts = vec![clause.stopping(action)?];
            for cover in &avoided {
                parts.push(formula::not(cover.stopping(action)?));
            }
            let Some(request) = questioner.find(action, formula::all(parts))? else {
                break;
            };
            ensure!(
                separates(&request, clause, avoided.iter().copied())?,
                "the evaluator does not confirm the solver's answer"
            );
            match first_cover(&request, clause, &other.clauses)? {
                Some(cover) => avoided.push(cover),
                None => return Ok(Some(Gap { request, avoided })),
            }
        }
    }
    Ok(None)
}

/// Whether the clause stops the request, and none of the others does so as firmly.
pub fn separates<'a>(
    request: &Request,
    clause: &Clause,
    others: impl IntoIterator<Item = &'a Clause<'a>>,
) -> Result<bool> {
    Ok(clause.stops(request)? && first_cover(request, clause, others)?.is_none())
}

fn first_cover<'a>(
    request: &Request,
    clause: &Clause,
    others: impl IntoIterator<Item = &'a Clause<'a>>,
) -> Result<Option<&'a Clause<'a>>> {
    for other in others {
        if other.decision() >= clause.decision() && other.stops(request)? {
            return Ok(Some(other));
        }
    }
    Ok(None)
}
