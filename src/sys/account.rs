//! Who runs this process, and where.

pub fn user_id() -> u32 {
    rustix::process::geteuid().as_raw()
}

pub fn machine_name() -> String {
    let name = nix::unistd::gethostname().unwrap_or_default();
    name.to_string_lossy().into_owned()
}

/// The account's name, or its number. The environment is not asked, since anyone can set that.
pub fn user_name(id: u32) -> String {
    #[cfg(target_os = "macos")]
    let name = name_from_the_system(id);
    #[cfg(not(target_os = "macos"))]
    let name = name_from_the_file(id);
    name.unwrap_or_else(|| format!("uid {id}"))
}

/// A static binary cannot load the system's modules for looking accounts up.
#[cfg(not(target_os = "macos"))]
fn name_from_the_file(id: u32) -> Option<String> {
    let (accounts, id) = (std::fs::read_to_string("/etc/passwd").ok()?, id.to_string());
    let is_it = |line: &&str| line.split(':').nth(2) == Some(&id);
    Some(accounts.lines().find(is_it)?.split(':').next()?.to_owned())
}

/// A Mac has no people in `/etc/passwd`.
#[cfg(any(target_os = "macos", test))]
fn name_from_the_system(id: u32) -> Option<String> {
    Some(nix::unistd::User::from_uid(id.into()).ok()??.name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_account_is_named_either_way_and_an_unknown_one_numbered() {
        assert_eq!(name_from_the_system(0), Some(user_name(0)));
        assert_eq!(name_from_the_system(1_234_567), None);
        assert_eq!(user_name(1_234_567), "uid 1234567");
    }
}
