//! Each file of `policies/tables/settings/cloud.yaml` is read, in the form that its program writes.

use crate::database_settings::settings_in;
use crate::world::*;

/// What each row chooses, in a file or, for a setting that has none, in an earlier command.
const CHOSEN: &str = "shop-prod";

const ARGOCD: &str = "contexts:\n- name: shop-prod\n  server: cd.test\n  user: shop-prod\n\
    current-context: shop-prod\nprompts-enabled: false\nservers:\n- server: cd.test\n";
const FLY: &str = "# fly.toml app configuration file\n\napp = 'shop-prod'\nprimary_region = 'ams'\n\n\
    [processes]\n  app = 'bin/server'\n";
const GCLOUD: &str =
    "[core]\naccount = me@example.com\nproject = shop-prod\n\n[compute]\nzone = a\n\n";

/// The setting, a command that uses it, and files by their names from the home folder.
type Row = (
    &'static str,
    &'static str,
    &'static [(&'static str, &'static str)],
);

#[rustfmt::skip]
const ROWS: &[Row] = &[
    ("docker_context", "docker restart web", &[
        (".docker/config.json", "{\n\t\"auths\": {},\n\t\"currentContext\": \"shop-prod\"\n}"),
    ]),
    ("gcloud_configuration", "gcloud app deploy", &[(".config/gcloud/active_config", CHOSEN)]),
    ("gcloud_project", "gcloud app deploy", &[
        (".config/gcloud/active_config", "work"),
        (".config/gcloud/configurations/config_default", "[core]\nproject = other\n\n"),
        (".config/gcloud/configurations/config_work", GCLOUD),
    ]),
    ("gcloud_project", "CLOUDSDK_CONFIG=ci gcloud app deploy", &[
        ("project/ci/configurations/config_default", GCLOUD),
    ]),
    ("firebase_project", "firebase deploy", &[
        ("project/.firebaserc", "{\n  \"projects\": {\n    \"test\": \"other\",\n    \"default\": \"shop-prod\"\n  }\n}"),
    ]),
    // Python's `utf-8-sig` starts the file with a byte-order mark.
    ("azure_subscription", "az vm restart -n web", &[
        (".azure/azureProfile.json", "\u{feff}{\"installationId\": \"1\", \"subscriptions\": [\
            {\"id\": \"2\", \"name\": \"other\", \"user\": {\"name\": \"me\"}, \"isDefault\": false}, \
            {\"id\": \"3\", \"name\": \"shop-prod\", \"user\": {\"name\": \"me\"}, \"isDefault\": true}]}"),
    ]),
    ("azd_environment", "azd up", &[
        ("project/.azure/config.json", r#"{"version":1,"defaultEnvironment":"shop-prod"}"#),
    ]),
    ("amplify_environment", "amplify push", &[
        ("project/amplify/.config/local-env-info.json", "{\n  \"projectPath\": \"/shop\",\n  \"envName\": \"shop-prod\"\n}"),
    ]),
    ("fly_app", "fly deploy", &[("project/fly.toml", FLY)]),
    ("fly_app", "fly deploy -c web.toml", &[("project/web.toml", FLY)]),
    ("fly_app", "fly deploy --config web", &[("project/web/fly.toml", FLY)]),
    ("sst_stage", "sst deploy", &[("project/.sst/stage", CHOSEN)]),
    ("argocd_context", "argocd app sync web", &[(".config/argocd/config", ARGOCD)]),
    ("argocd_context", "XDG_CONFIG_HOME=ci argocd app sync web", &[("project/ci/argocd/config", ARGOCD)]),
    ("argocd_context", "argocd app sync web", &[
        (".argocd/config", ARGOCD),
        (".config/argocd/config", "current-context: other\n"),
    ]),
    ("hcloud_context", "hcloud server reboot web", &[
        (".config/hcloud/cli.toml", "active_context = \"shop-prod\"\n\n[[contexts]]\n  name = \"shop-prod\"\n  token = \"a\"\n"),
    ]),
    ("eb_environment", "eb use shop-prod; eb deploy", &[]),
    ("pulumi_stack", "pulumi stack select shop-prod; pulumi up", &[]),
    ("railway_environment", "railway environment shop-prod; railway up", &[]),
];

#[test]
fn each_setting_gives_its_target() {
    let mut unread = Vec::new();
    for (setting, command, files) in ROWS {
        let world = World::new();
        for (name, content) in *files {
            world.write(name, content);
        }
        let row = world.json(&["check", "--explain", "--command", command]);
        let requests = row["requests"].as_array().unwrap();
        if !requests.iter().any(|it| it["context"]["target"] == CHOSEN)
            || summary(&row) != "ask core_change_production"
        {
            unread.push(format!("{setting}: {command}: {}", summary(&row)));
        }
    }
    assert!(unread.is_empty(), "{}", unread.join("\n"));
}

#[test]
fn each_setting_has_a_row() {
    let table = include_str!("../../policies/tables/settings/cloud.yaml");
    assert_eq!(settings_in(table), ROWS.iter().map(|row| row.0).collect());
}
