//! What a build or an install makes again. A wrong entry here loses data with no copy, while a missing one only costs a
//! copy, so names that people also use for their own work (`out`, `bin`, `vendor`, `tmp`) are left out.

use crate::text::list::lists;

const FOLDERS: &str = "node_modules bower_components __pycache__ .pytest_cache .mypy_cache .ruff_cache .tox .nox .eggs \
    .next .nuxt .svelte-kit .turbo .parcel-cache .vite .dart_tool .pnpm-store .zig-cache .stack-work DerivedData";
/// Only where git ignores them.
const IGNORED_FOLDERS: &str = "dist build target coverage htmlcov .nyc_output .cache .gradle .angular .astro .docusaurus \
    .output _build .build _site obj Pods zig-out dist-newstyle storybook-static playwright-report cmake-build-debug \
    cmake-build-release .venv venv";
const BELOW_HOME: &str = ".cache Library/Caches .npm/_cacache .npm/_npx .cargo/registry .cargo/git .gradle/caches \
    .m2/repository .bun/install/cache .yarn/berry/cache .local/share/pnpm/store .nuget/packages go/pkg/mod";
const FILES: &str = ".DS_Store Thumbs.db .eslintcache";
const EXTENSIONS: &str = "pyc pyo tsbuildinfo";
/// A file that marks its folder, how it starts, and what the folder's name must have: `python -m venv .` marks a folder
/// of one's own work too.
pub const MARKERS: [(&str, &[u8], &str); 2] = [
    (
        "CACHEDIR.TAG",
        b"Signature: 8a477f597d28d172789f06886806bc55",
        "",
    ),
    ("pyvenv.cfg", b"home", "env"),
];

pub fn folder(name: &str) -> bool {
    lists(FOLDERS, name) || name.ends_with(".egg-info")
}

pub fn folder_if_ignored(name: &str) -> bool {
    lists(IGNORED_FOLDERS, name)
}

pub fn below_home(path: &str) -> bool {
    lists(BELOW_HOME, path)
}

pub fn file(name: &str) -> bool {
    lists(FILES, name)
        || name
            .rsplit_once('.')
            .is_some_and(|(_, extension)| lists(EXTENSIONS, extension))
}

/// Of a path that cannot be looked at. Under `/usr`, `node_modules` holds the package manager itself.
pub fn by_name_alone(path: &str) -> bool {
    let in_home = path
        .strip_prefix("~/")
        .map(|rest| crate::place::path::ancestors(rest).any(below_home));
    let plain = !path.starts_with("/usr/") && !path.split('/').any(|name| name == "..");
    plain && (path.split('/').any(folder) || in_home == Some(true))
}
