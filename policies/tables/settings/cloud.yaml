# Where cloud, hosting and container tools keep what they act on. One without `files` is only set earlier in the call.

# From docker/cli, cli/config.
docker_context:
  what: the current context
  files: ["{$DOCKER_CONFIG}/config.json", ~/.docker/config.json]
  format: yaml
  key: [currentContext]

# From Google Cloud SDK 588.0.0, lib/googlecloudsdk/core/config.py and configurations/named_configs.py.
gcloud_configuration:
  what: the active configuration
  files: ["{$CLOUDSDK_CONFIG}/active_config", ~/.config/gcloud/active_config]
  format: text

gcloud_project:
  what: the configuration's project
  files:
    - "{$CLOUDSDK_CONFIG}/configurations/config_{gcloud_configuration}"
    - "{$CLOUDSDK_CONFIG}/configurations/config_default"
    - "~/.config/gcloud/configurations/config_{gcloud_configuration}"
    - ~/.config/gcloud/configurations/config_default
  format: ini
  key: [core, project]

# From firebase-tools 15.38.1, lib/command.js and lib/rc.js. What `firebase use` chose in an earlier call is kept elsewhere,
# by folder, and is not read.
firebase_project:
  what: the default project
  files: [.firebaserc]
  format: yaml
  key: [projects, default]

# From azure-cli-core 2.91.0, _profile.py, _session.py and _environment.py.
azure_subscription:
  what: the default subscription
  files: ["{$AZURE_CONFIG_DIR}/azureProfile.json", ~/.azure/azureProfile.json]
  format: yaml
  key: [subscriptions, isDefault=true, name]

# From Azure/azure-dev, cli/azd/pkg/environment/azdcontext.
azd_environment:
  what: the default environment
  files: [.azure/config.json]
  format: yaml
  key: [defaultEnvironment]

# From @aws-amplify/amplify-cli-core 4.6.0, lib/state-manager/pathManager.js.
amplify_environment:
  what: the current environment
  files: [amplify/.config/local-env-info.json]
  format: yaml
  key: [envName]

# From superfly/flyctl, internal/command/command.go and internal/appconfig.
fly_app:
  what: the app
  files: ["{--config}:{--config}/fly.toml", "{-c}:{-c}/fly.toml", fly.toml]
  format: ini
  key: [app]

# From sst/sst, pkg/project/stage.go.
sst_stage:
  what: the personal stage
  files: [.sst/stage]
  format: text

# From argoproj/argo-cd, util/localconfig/localconfig.go.
argocd_context:
  what: the current context
  files:
    - "{--config}"
    - "{$ARGOCD_CONFIG_DIR}/config"
    - "~/.argocd/config:{$XDG_CONFIG_HOME}/argocd/config"
    - "~/.argocd/config:~/.config/argocd/config"
  format: yaml
  key: [current-context]

# From hetznercloud/cli, docs/reference/configuration.md and internal/state/config.
hcloud_context:
  what: the active context
  files: ["{--config}", "{$HCLOUD_CONFIG}", ~/.config/hcloud/cli.toml]
  format: ini
  key: [active_context]

eb_environment:
  what: the default environment

pulumi_stack:
  what: the selected stack

railway_environment:
  what: the linked environment
