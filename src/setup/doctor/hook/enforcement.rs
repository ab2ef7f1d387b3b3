//! Whether a managed registration is really beyond its users.

use std::path::Path;

use serde_json::Value as Json;

use super::{Examination, about};
use crate::host::hooks::Registry;
use crate::host::managed::{Managed, Pin};
use crate::host::settings::Level;
use crate::setup::registration::Registration;
use crate::setup::settings::Settings;
use crate::setup::{managed, pin};

impl Examination<'_> {
    /// Whether there is a managed registration, and users cannot get round it.
    pub(super) fn enforcement(&mut self, all: &[Settings]) {
        let adapter = self.host.adapter();
        let (Ok(managed), Registry::Commands(format)) = (&adapter.managed, &adapter.registry)
        else {
            return;
        };
        let administrators = || all.iter().filter(|it| it.level == Level::Managed);
        let registers =
            |it: &&Settings| !Registration::all(format, &it.json, format.tool_event).is_empty();
        let Some(Settings { file, .. }) = administrators().find(registers) else {
            return;
        };
        if let Some(pin) = &managed.pin {
            let sets_it = |it: &Settings| {
                it.file.ends_with(pin.file) && pin::value(pin, &it.json) == Some(&Json::Bool(true))
            };
            if !administrators().any(sets_it) {
                let Pin { table, key, .. } = pin;
                let doubt = format!(
                    "users can switch it off, as {} lacks `{table}.{key} = true`",
                    pin.file
                );
                return self
                    .report
                    .warning(about(file, &doubt), &self.reinstall(Level::Managed));
            }
        }
        self.report.is_enforced = true;
        self.report
            .note(about(file, "it is managed, so users cannot switch it off"));
    }

    /// By an enforced registration. A pin outranks the administrator's other files too.
    pub(super) fn is_outranked(&self, settings: &Settings) -> bool {
        match &self.host.adapter().managed {
            Ok(Managed { pin: Some(pin), .. }) => !settings.file.ends_with(pin.file),
            _ => settings.level != Level::Managed,
        }
    }

    pub(super) fn managed_binary(&mut self, binary: &Path, file: &Path) {
        let doubt = match managed::why_users_can_replace(binary) {
            Ok(None) => return,
            Ok(Some(why)) => format!("a user could replace its binary, as {why}"),
            Err(error) => format!("its binary cannot be examined: {error:#}"),
        };
        let fix = "ask your administrator to register a copy that only root can change";
        self.report.warning(about(file, &doubt), fix);
    }
}
