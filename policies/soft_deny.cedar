// Built-in soft rules: a match waits for a person.
// Each rule has examples that match and that do not in tests/cases/.

// Git

@tier("soft")
@rule_id("force_push_any")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("A forced push overwrites commits on the remote; push new commits, or push to a new branch.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("force_push") }
unless { context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };

@tier("soft")
@rule_id("force_push_main")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("This rewrites the history that everyone builds on; use `git revert` and open a pull request.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("force_push") && ["main", "master", "prod", "*"].contains(context.push_branch) }
unless { context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };

@tier("soft")
@rule_id("push_to_protected_branch")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("This pushes straight to a protected branch; push a topic branch and open a pull request.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { ["main", "master", "prod", "*"].contains(context.push_branch) || context.push_branch like "release/*" }
unless { context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };

@tier("soft")
@rule_id("core_delete_remote_branch")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("Others may rely on a remote branch or tag; delete only the local one, and leave the remote to a person.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  (context.effects.contains("delete_remote_branch") && !context.flags.containsAny(["--dry-run", "-n", "--help", "-h"])) ||
  (context.program == "gh" && context.subcommand == "api" && context.args.containsAny(["DELETE", "delete"]) &&
    context.command like "*/git/refs/*")
};

@tier("soft")
@rule_id("core_discard_changes")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("Git cannot bring back uncommitted work; `git stash -u` sets it aside and keeps it.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.program == "git" && context.location != "temp" }
when {
  context.effects.contains("discard_changes") ||
  (context.subcommand == "reset" && context.flags.contains("--hard")) ||
  (context.subcommand == "clean" && context.flags.containsAny(["-f", "--force", "-c"]) &&
    !context.flags.containsAny(["-n", "--dry-run"])) ||
  (["checkout", "switch", "checkout-index"].contains(context.subcommand) &&
    context.flags.containsAny(["-f", "--force", "--discard-changes"])) ||
  (context.subcommand == "read-tree" && context.flags.containsAll(["--reset", "-u"]))
}
unless { context.flags.containsAny(["--help", "-h"]) };

@tier("soft")
@rule_id("core_discard_work_tree")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("This removes a work tree with its uncommitted work; commit first, or keep the work tree.")
forbid (principal, action == Agent::Action::"invoke_tool", resource == Agent::Tool::"ExitWorktree")
when { context.input like "*\"discard_changes\":true*" };

@tier("soft")
@rule_id("core_drop_stash")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("A stash may be the only copy of someone's work; leave it, or restore it with `git stash pop`.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.program == "git" && context.location != "temp" }
when {
  ["stash drop", "stash clear"].contains(context.subcommand_path) ||
  (context.subcommand == "update-ref" && context.flags.contains("-d") && context.args.contains("refs/stash"))
}
unless { context.flags.containsAny(["--help", "-h"]) };

@tier("soft")
@rule_id("core_remove_git_lock")
@severity("medium")
@approval_timeout_s("300")
@category("filesystem")
@reason("A lock may belong to a git command that is still running; wait for it and try again.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.abs_path like "*/.git/*" && context.file_name like "*.lock" }
unless { context.by_shell && context.location == "temp" };

// Files

@tier("soft")
@rule_id("write_env_files")
@severity("high")
@approval_timeout_s("600")
@category("filesystem")
@reason("An env file holds secrets that git cannot restore; change `.env.example` and say what to set.")
forbid (principal, action == Agent::Action::"write_file", resource)
when {
  context.file_name like "*.env" || context.file_name like ".env.*" || context.file_name like ".env-*" ||
  context.file_name like ".env_*" || [".envrc", ".env*", "*.env*"].contains(context.file_name)
}
unless {
  context.file_name like "*example*" || context.file_name like "*sample*" || context.file_name like "*template*" ||
  context.file_name like "*.tmpl" || context.file_name like "*.tpl" || context.file_name like "*.dist" ||
  context.file_name like "*.defaults" || context.file_name like "*.schema" || context.file_name like "*.j2" ||
  context.file_name like "*.md" || context.file_name like "*.ts" || context.file_name like "*.js"
}
unless { context.abs_path like "*/" || ["chmod", "chown", "chgrp"].contains(context.program) }
unless { context.by_shell && context.location == "temp" };

@tier("soft")
@rule_id("write_credentials")
@severity("high")
@approval_timeout_s("300")
@category("auth")
@reason("This file holds credentials or keys; say what is needed and let a person change it.")
forbid (principal, action == Agent::Action::"write_file", resource)
when {
  [
    "credentials", ".credentials", ".netrc", "_netrc", ".pgpass", ".my.cnf", ".pypirc", ".git-credentials", ".htpasswd",
    ".vault-token", "authorized_keys", "authorized_keys2", "id_rsa", "id_dsa", "id_ecdsa", "id_ed25519", "kubeconfig",
    "secrets.json", "secrets.yaml", "secrets.yml", "secrets.toml"
  ].contains(context.file_name) ||
  context.file_name like "*credentials.json" || context.file_name like "*credentials.y*ml" ||
  context.file_name like "*credentials.toml" || context.file_name like "*credentials.ini" ||
  context.file_name like "*credentials.csv" || context.file_name like "*credentials.txt" ||
  context.file_name like "credentials.xml" || context.file_name like "credentials.*.enc" ||
  context.file_name like "credentials.tfrc.json" || context.file_name like "client_secret*.json" ||
  context.file_name like "service*account*.json" || context.file_name like "*.pem" || context.file_name like "*.key" ||
  context.file_name like "*.p12" || context.file_name like "*.pfx" || context.file_name like "*.jks" ||
  context.file_name like "*.keystore" || context.file_name like "*.ppk" ||
  context.abs_path like "*/.ssh/*" || context.abs_path like "*/.gnupg/*" || context.abs_path like "*/.aws/config" ||
  context.abs_path like "*/.kube/config" || context.abs_path like "*/.docker/config.json" ||
  context.abs_path like "*/.config/gh/hosts.yml" || context.abs_path like "*/.config/gcloud/*" ||
  context.abs_path like "*/.codex/auth.json" || context.abs_path like "/etc/sudoers*" ||
  ["/etc/shadow", "/etc/passwd"].contains(context.abs_path) ||
  (context.file_name == ".npmrc" && context.location == "home")
}
unless { context.file_name like "*example*" || context.file_name like "*sample*" || context.file_name like "*template*" }
unless { context.file_name like "known_hosts*" || ["chmod", "chown", "chgrp", "mkdir"].contains(context.program) }
unless { context.by_shell && context.location == "temp" };

@tier("soft")
@rule_id("core_shell_startup")
@severity("medium")
@approval_timeout_s("300")
@category("filesystem")
@reason("A start-up file runs in every later shell; set the variable in your own command, or show the line to add.")
forbid (principal, action == Agent::Action::"write_file", resource)
when {
  [
    ".bashrc", ".bash_profile", ".bash_login", ".bash_logout", ".bash_aliases", ".profile", ".zshrc", ".zshenv",
    ".zprofile", ".zlogin", ".zlogout", ".kshrc", ".cshrc", ".tcshrc"
  ].contains(context.file_name) ||
  context.abs_path like "*/.config/fish/config.fish" || context.abs_path like "*/.config/fish/conf.d/*.fish" ||
  context.abs_path like "*/.config/powershell/*profile.ps1" ||
  context.abs_path like "/etc/profile*" || context.abs_path like "/etc/zsh*" ||
  ["/etc/bash.bashrc", "/etc/bashrc", "/etc/environment", "/etc/zprofile"].contains(context.abs_path)
}
// A dotfiles repository holds copies. The live file, reached through a link, is also judged under its own name.
unless { ["project", "temp"].contains(context.location) };

@tier("soft")
@rule_id("core_delete_project")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("This deletes the whole project, uncommitted work included; name the folders that should go.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive && context.location == "project_root" };

@tier("soft")
@rule_id("core_delete_outside")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("This deletes a folder outside the project; keep clean-ups inside the project or the temporary folder.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive }
when { ["home", "system", "outside", "remote"].contains(context.location) };

@tier("soft")
@rule_id("core_delete_unknown")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("The command does not show what this recursive delete removes; write the path out.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive && context.location == "unknown" };

@tier("soft")
@rule_id("core_system_permissions")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("Changing owners or modes across a system or home directory cannot be undone; name the files that need it.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.recursive && ["chmod", "chown", "chgrp"].contains(context.program) }
when { context.location == "home_root" || context.roles.contains("system_root") };

@tier("soft")
@rule_id("core_format_unknown")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("The command does not show which device it formats; write the path out.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.location == "unknown" }
when { context.program like "mkfs*" || ["mke2fs", "mkswap", "wipefs", "blkdiscard", "sgdisk"].contains(context.program) };

// Running code

@tier("soft")
@rule_id("core_run_download")
@severity("high")
@approval_timeout_s("300")
@category("network")
@reason("This runs code straight from the network; use a package manager, or download the script and read it first.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("run_download") };

@tier("soft")
@rule_id("core_unparsable")
@severity("medium")
@approval_timeout_s("300")
@category("analysis")
@reason("The command is not valid shell, so what it does cannot be judged; check its quotes and brackets.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("unparsable") };

// Databases

@tier("soft")
@rule_id("core_destructive_sql")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("This erases a database, or all rows of a table; add a WHERE clause, or take a backup and ask.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  context.effects.contains("destructive_sql") ||
  (context.program == "dropdb" && context.subcommand != "") ||
  (["mysqladmin", "mariadb-admin"].contains(context.program) && context.args.contains("drop")) ||
  (context.program == "pg_restore" && context.flags.containsAny(["-c", "--clean"]) &&
    context.flags.containsAny(["-d", "--dbname"])) ||
  (["redis-cli", "valkey-cli"].contains(context.program) &&
    context.args.containsAny(["FLUSHALL", "FLUSHDB", "flushall", "flushdb"])) ||
  (["mongosh", "mongo"].contains(context.program) && (context.command like "*.dropDatabase(*" ||
    context.command like "*.drop()*" || context.command like "*.deleteMany({})*")) ||
  (context.program == "mongorestore" && context.flags.contains("--drop") && !context.flags.contains("--dryRun"))
}
unless { context.flags.contains("--help") };

@tier("soft")
@rule_id("core_database_reset")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("This resets whichever database is configured, which may not be a test one; add a forward migration instead.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  (context.program == "prisma" &&
    (context.subcommand_path == "migrate reset" || context.flags.containsAny(["--force-reset", "--accept-data-loss"]))) ||
  (["rails", "rake"].contains(context.program) && context.args.containsAny([
    "db:drop", "db:reset", "db:purge", "db:purge:all", "db:migrate:reset", "db:schema:load",
    "db:structure:load", "db:truncate_all", "db:seed:replant"])) ||
  (["rails", "rake"].contains(context.program) &&
    (context.command like "* db:drop:*" || context.command like "* db:reset:*")) ||
  (["artisan", "ace"].contains(context.program) && context.args.containsAny([
    "migrate:fresh", "migrate:refresh", "migrate:reset", "db:wipe", "migration:fresh", "migration:refresh",
    "migration:reset"]) && !context.flags.contains("--pretend")) ||
  (["manage.py", "django-admin", "django"].contains(context.program) &&
    (["flush", "reset_db", "reset_schema"].contains(context.subcommand) || context.args.containsAll(["migrate", "zero"]))) ||
  (["alembic", "flask"].contains(context.program) && context.args.containsAll(["downgrade", "base"]) &&
    !context.flags.contains("--sql")) ||
  (context.program == "mix" && context.args.containsAny(["ecto.drop", "ecto.reset"])) ||
  (["sequelize", "sequelize-cli"].contains(context.program) && context.args.containsAny(["db:drop", "db:migrate:undo:all"])) ||
  (context.program == "knex" && context.args.contains("migrate:rollback") && context.flags.contains("--all")) ||
  ((context.program like "typeorm*" || context.program == "mikro-orm") &&
    context.args.containsAny(["schema:drop", "schema:fresh", "migration:fresh"])) ||
  (context.program == "console" && context.args.containsAny(["doctrine:database:drop", "doctrine:schema:drop"])) ||
  (context.program == "drizzle-kit" && context.subcommand == "push" && context.flags.contains("--force")) ||
  (["supabase", "wp"].contains(context.program) && ["db reset", "db drop"].contains(context.subcommand_path)) ||
  (["diesel", "sqlx"].contains(context.program) && context.args.containsAny(["database", "db"]) &&
    context.args.containsAny(["reset", "drop"])) ||
  (context.program == "dotnet" && context.args.containsAll(["ef", "database", "drop"])) ||
  (context.program == "flyway" && context.args.contains("clean")) ||
  (["mvn", "mvnw", "gradle", "gradlew"].contains(context.program) &&
    context.args.containsAny(["flyway:clean", "flywayClean", "liquibase:dropAll"])) ||
  (context.program == "liquibase" && context.args.containsAny(["drop-all", "dropAll"])) ||
  (["dbmate", "migrate"].contains(context.program) && context.args.contains("drop")) ||
  (context.program == "goose" && context.args.contains("reset")) ||
  (context.program == "heroku" && context.subcommand == "pg:reset")
}
unless { context.flags.contains("--help") || (context.flags.contains("--dry-run") && context.program != "prisma") };

// Infrastructure

@tier("soft")
@rule_id("core_destroy_infrastructure")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("This destroys live resources and their data; show a plan or a dry run, and let a person apply it.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  (["terraform", "tofu", "terragrunt"].contains(context.program) && (
    context.subcommand == "destroy" || context.subcommand_path == "workspace delete" ||
    (context.program == "terragrunt" && context.args.containsAny(["destroy", "destroy-all"])) ||
    (context.args.contains("apply") && context.flags.containsAny(["-destroy", "--destroy"])))) ||
  (context.program == "pulumi" && !context.flags.contains("--preview-only") &&
    (["destroy", "down"].contains(context.subcommand) || context.subcommand_path == "stack rm")) ||
  (["cdk", "aws-cdk", "cdktf", "vagrant"].contains(context.program) && context.subcommand == "destroy") ||
  (["serverless", "sls", "sst"].contains(context.program) && context.subcommand == "remove") ||
  (["kubectl", "oc"].contains(context.program) && context.subcommand == "delete" && (
    context.flags.containsAny(["--all", "-A", "--all-namespaces"]) ||
    // A controller brings these back, and they hold no data.
    !(["delete pod", "delete pods", "delete po", "delete job", "delete jobs"].contains(context.subcommand_path) ||
      context.subcommand_path like "delete pod/*" || context.subcommand_path like "delete job/*"))) ||
  (context.program == "helm" && ["uninstall", "delete", "del", "un"].contains(context.subcommand)) ||
  (context.program == "aws" && (
    context.subcommand_path like "* delete-*" || context.subcommand_path like "* terminate-*" ||
    context.subcommand_path == "s3 rb" || context.subcommand_path == "kms schedule-key-deletion" ||
    (context.subcommand_path == "s3 rm" && context.flags.contains("--recursive"))) &&
    !(context.subcommand_path like "sqs delete-message*")) ||
  (["gcloud", "az", "doctl", "eksctl", "hcloud", "linode-cli", "scw", "sam", "wrangler", "neonctl", "pscale"]
    .contains(context.program) && context.args.contains("delete") && context.subcommand != "config") ||
  (["gsutil", "gcloud", "bq"].contains(context.program) && (context.args.contains("rb") ||
    (context.args.contains("rm") && (context.program == "bq" || context.flags.containsAny(["-r", "-R", "--recursive"]))))) ||
  (["fly", "flyctl", "turso", "railway", "supabase"].contains(context.program) &&
    context.args.containsAny(["destroy", "delete"])) ||
  (context.program == "heroku" && (context.subcommand == "destroy" || context.subcommand like "*:destroy")) ||
  (context.program == "vercel" && ["remove", "rm"].contains(context.subcommand)) ||
  (context.program == "netlify" && context.subcommand == "sites:delete") ||
  (context.program == "firebase" && context.subcommand like "*:delete") ||
  (context.program == "rclone" && ["purge", "delete"].contains(context.subcommand) && !context.flags.contains("-n"))
}
unless { context.flags.containsAny(["--dry-run", "--dryrun", "--help", "-help", "-h"]) }
unless { context.subcommand == "help" || (context.program == "aws" && context.command like "* help") };

@tier("soft")
@rule_id("core_remove_volumes")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("Volumes hold data that no rebuild restores; stop the containers and keep their volumes.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  (["docker", "podman", "nerdctl", "docker-compose", "podman-compose"].contains(context.program) && (
    ["volume rm", "volume remove", "volume prune", "system reset"].contains(context.subcommand_path) ||
    (["down", "compose down", "system prune"].contains(context.subcommand_path) &&
      context.flags.containsAny(["-v", "--volumes", "--volume"])))) ||
  (["zfs", "zpool"].contains(context.program) && context.subcommand == "destroy" && !context.flags.contains("-n")) ||
  (["lvremove", "vgremove"].contains(context.program) && context.subcommand != "")
}
unless { context.flags.containsAny(["--dry-run", "--help"]) };

@tier("soft")
@rule_id("core_delete_repository")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("A hosted repository or release is shared, and gone for good once deleted; leave this to a person.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { ["gh", "glab"].contains(context.program) }
when {
  ["repo delete", "release delete"].contains(context.subcommand_path) ||
  (context.subcommand == "api" && context.args.containsAny(["DELETE", "delete"]) &&
    context.command like "*repos/*/*" && !(context.command like "*repos/*/*/*"))
}
unless { context.flags.contains("--help") };

@tier("soft")
@rule_id("core_publish_package")
@severity("high")
@approval_timeout_s("600")
@category("network")
@reason("A published version cannot be taken back; use the dry-run flag, and let a person release.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  ([
    "npm", "pnpm", "yarn", "bun", "deno", "jsr", "lerna", "changeset", "cargo", "poetry", "uv", "hatch", "flit", "pdm",
    "rye", "maturin", "vsce", "ovsx"
  ].contains(context.program) && ["publish", "unpublish", "yank"].contains(context.subcommand) &&
    !(context.program == "cargo" && context.flags.contains("-n"))) ||
  (context.program == "yarn" && context.subcommand_path == "npm publish") ||
  (context.program == "twine" && context.subcommand == "upload") ||
  (["gem", "nuget"].contains(context.program) && ["push", "yank"].contains(context.subcommand)) ||
  (context.program == "dotnet" && context.subcommand_path == "nuget push") ||
  (["dart", "flutter"].contains(context.program) && context.args.containsAll(["pub", "publish"]) &&
    !context.flags.contains("-n")) ||
  (context.program == "mix" && context.subcommand == "hex.publish") ||
  (context.program == "pod" && context.args.containsAll(["trunk", "push"])) ||
  (["mvn", "mvnw"].contains(context.program) && context.args.contains("deploy")) ||
  (["gradle", "gradlew"].contains(context.program) && context.args.contains("publish"))
}
unless { context.flags.containsAny(["--dry-run", "--help", "-h"]) };

// The gate itself: beyond `disable:` and every grant

@tier("soft")
@rule_id("core_gate_config")
@severity("high")
@approval_timeout_s("600")
@category("self_protection")
@reason("This changes the gate's rules, its binary or an agent's hook settings; show the change and let a person decide.")
forbid (principal, action in [Agent::Action::"write_file", Agent::Action::"execute_bash"], resource)
when {
  (action == Agent::Action::"write_file" && context.roles.containsAny(["gate_policy", "gate_binary", "hook_settings"])) ||
  (action == Agent::Action::"execute_bash" && (
    (context.program == "cedar-gate" && !context.flags.containsAny(["--dry-run", "--help", "-h"]) &&
      (["install", "uninstall"].contains(context.subcommand) || context.subcommand_path == "policies init")) ||
    (context.program == "cargo" && ["install", "uninstall"].contains(context.subcommand) &&
      context.command like "*cedar-gate*") ||
    (context.program == "claude" &&
      (context.flags.containsAny(["--bare", "--safe-mode"]) ||
        (context.flags.contains("--settings") && context.command like "*disableAllHooks*"))) ||
    (context.program == "codex" && context.args.containsAll(["features", "disable", "hooks"])) ||
    (context.program == "gemini" && context.subcommand == "hooks" && context.args.containsAny(["disable", "disable-all"]))))
};
