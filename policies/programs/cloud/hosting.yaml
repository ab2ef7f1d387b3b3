- names: [fly, flyctl]
  source: superfly/flyctl, internal/command and internal/appconfig
  takes_value: [-a, --app, -t, --access-token, -c, --config]
  switches: [--verbose, --debug]
  help: [--help, -h]
  code: [-C, --command]
  does: remote_code
  levels: 2
  targets:
    - {what: app, option: [-a, --app], variable: [FLY_APP], setting: fly_app}
    - {what: app, path: apps|app restart|destroy, operands: operands}
  commands:
    - {path: "** destroy|delete", effect: destroy_infrastructure, except: help|ssh|console}
    - {path: apps|app|machine|machines|m|volumes|volume|vol|v|mpg remove|rm, effect: destroy_infrastructure}
    - {path: deploy|launch, effect: deploy, unless: [--build-only]}
    - {path: scale count|vm|memory, effect: deploy}
    - {path: "* create|set|unset|import|deploy|run|clone|update|start|stop|restart|extend", effect: deploy, except: help}
    - {path: auth token, prints: secret}
    - {path: tokens create, prints: secret}
  examples:
    fly apps destroy web: destroy_infrastructure
    fly -a web m rm 1: destroy_infrastructure
    flyctl vol rm vol_1 -y: destroy_infrastructure
    fly deploy: deploy
    fly deploy --build-only: none
    fly scale count 0: deploy
    fly secrets unset KEY: deploy
    fly ssh console -C 'terraform destroy': destroy_infrastructure
    fly auth token: secret
    fly tokens create deploy: [deploy, secret]
    fly apps list: none
    fly deploy --app shop-prod: [deploy, production, target=shop-prod]
    fly deploy --app product-search: [deploy, target=product-search]
    fly logs -a shop-prod: [production, target=shop-prod]

- names: [heroku]
  source: heroku/cli, src/commands
  takes_value: &app [-a, --app, -r, --remote]
  help: [--help, -h]
  levels: 1
  subcommands:
    - {names: [run, "run:detached"], takes_value: [*app, -e, --env, -s, --size], own_operands: 0, does: ssh}
    - {names: ["pg:psql", psql, "data:pg:psql"], takes_value: [*app, -f, --file], code: [-c, --command], does: sql}
  targets:
    - {what: app, option: [-a, --app, -r, --remote], variable: [HEROKU_APP]}
    - {what: app, path: "pipelines:promote", option: [-t, --to]}
  commands:
    - {path: "destroy|*:destroy|apps:delete|addons:remove|pg:backups:delete", effect: destroy_infrastructure}
    - {path: "pg:reset", effect: reset_database}
    - {path: "pg:backups:restore|pg:copy", effect: erase_data}
    - {path: "create|restart|scale|rollback|*:create|*:add|*:set|*:unset|*:restart|*:scale|*:stop", effect: deploy}
    - {path: "*:rollback|*:promote|container:release|maintenance:on|maintenance:off|pg:push", effect: deploy}
    - {path: "config|auth:token|*:credentials:url|redis:credentials", prints: secret}
    - {path: "config:get *KEY*|*SECRET*|*TOKEN*|*PASSWORD*|DATABASE_URL|REDIS_URL", prints: secret}
  examples:
    heroku apps:delete -a web --confirm web: destroy_infrastructure
    heroku addons:destroy heroku-postgresql: destroy_infrastructure
    heroku pg:reset -a web: reset_database
    heroku pg:backups:restore b101 DATABASE_URL: erase_data
    heroku pg:psql -a web -c 'DROP TABLE a': drop_table
    heroku run -a web terraform destroy: destroy_infrastructure
    heroku config:set A=1: deploy
    heroku releases:rollback: deploy
    heroku config -a web: secret
    heroku config:get DATABASE_URL: secret
    heroku config:get NODE_ENV: none
    heroku help apps:destroy: none
    heroku config:set A=1 -a shop-prod: [deploy, production, target=shop-prod]
    heroku pipelines:promote -a shop-staging --to shop-prod: [deploy, production, target=shop-staging, target=shop-prod]
    heroku logs -r production: [production, target=production]

- names: [vercel, vc]
  everyday: [vc]
  source: vercel/vercel, packages/cli/src/commands and packages/cli/src/util/arg-common.ts; the package vercel 64.0.2
  takes_value: [-t, --token, -S, --scope, -T, --team, --cwd, -A, --local-config, -Q, --global-config, --api, --project,
    -X, --method, --target, -e, --env, -b, --build-env, -m, --meta]
  switches: [-d, --debug, --no-color, --non-interactive, -y, --yes, --prod]
  help: [--help, -h, --version, -v]
  levels: 1
  targets:
    - {what: environment, option: [--target]}
    - {what: environment, path: env add|update|remove|rm *, operands: first}
    - {what: project, option: [--project]}
  # Both subcommands change which deployment serves the production domains.
  production: [--prod, promote|rollback]
  commands:
    - {path: remove|rm, effect: destroy_infrastructure}
    - path: project|projects|domains|domain|dns|integration-resource|ir|edge-config|global-config remove|rm|delete
      effect: destroy_infrastructure
    - {path: blob delete-store|empty-store, effect: destroy_infrastructure}
    - {path: api, when: [-X=DELETE, --method=DELETE], effect: destroy_infrastructure}
    # With no subcommand, or with a folder in its place, it deploys.
    - {path: $, effect: deploy, unless: [--dry]}
    - {path: deploy|redeploy|promote|rollback|.|./*|../*|/*, effect: deploy, unless: [--dry], except: "* status"}
    - {when: [--prod, --target], effect: deploy, unless: [--dry], except: build|pull|list|ls|logs|env|inspect|connect|metrics}
    - {path: env|alias|dns|domains add|set|update|remove|rm, effect: deploy}
  examples:
    vc rm web --yes: destroy_infrastructure
    vercel --scope team project rm web: destroy_infrastructure
    vercel blob delete-store s: destroy_infrastructure
    vercel api /v9/projects/web -X DELETE: destroy_infrastructure
    vercel: deploy
    vercel --prod: [deploy, production]
    vercel deploy --prebuilt: deploy
    vercel build --prod: production
    vercel env rm KEY: deploy
    vercel ls: none
    vercel deploy --target production: [deploy, production, target=production]
    vercel -e NODE_ENV=production: deploy
    vercel promote shop-abc.example.com: [deploy, production]
    vercel promote status: production
    vercel env add KEY production: [deploy, production, target=production]
    vercel env pull --environment production: none
    vercel connect create linear --target mcp: [target=mcp]

- names: [netlify, ntl, netlify-cli]
  source: netlify/cli, src/commands; the package netlify-cli 26.2.0
  takes_value: &netlify [--auth, --cwd, --filter, --http-proxy, -s, --site]
  switches: [--debug, --silent]
  help: [--help, -h]
  sql: [--query]
  levels: 1
  subcommands:
    - names: [deploy]
      takes_value: [*netlify, -d, --dir, -f, --functions, --alias, -b, --branch, -m, --message, --context, --site-name, --team]
      help: [--help, -h]
  targets:
    - {what: site, path: deploy, option: [-s, --site], variable: [NETLIFY_SITE_ID]}
    # In `env:get`, `env:list` and `env:set`, -s is the scope.
    - {what: site, path: "env:*", option: [--site]}
    - {what: site, path: "env:import|env:unset|env:delete|env:remove", option: [-s]}
    # For `deploy` and `build`, the context only chooses the variables of the build.
    - {what: context, path: "env:*", option: [-c, --context]}
  production: [--prod, -p, --prod-if-unlocked]
  # With these, -p is a port, a payload, a prefix or a prompt.
  not_production: ["dev|serve|create|sites:create|functions:*|blobs:*|agents:*"]
  commands:
    - {path: "sites:delete", effect: destroy_infrastructure}
    - {path: api delete*, effect: destroy_infrastructure}
    - {path: database|db reset, effect: reset_database}
    - {path: "deploy|sites:create|env:set|env:unset|env:delete|env:remove|env:import|env:clone", effect: deploy}
    - {path: "env:get *KEY*|*SECRET*|*TOKEN*|*PASSWORD*|DATABASE_URL", prints: secret}
  examples:
    ntl sites:delete id: destroy_infrastructure
    netlify api deleteSite: destroy_infrastructure
    netlify db reset: reset_database
    netlify-cli deploy --prod: [deploy, production]
    netlify env:get API_KEY: secret
    netlify sites:list: none
    netlify deploy --dir dist --context production: deploy
    netlify env:set A 1 --context production: [deploy, production, target=production]
    netlify dev -p 8888: none
    netlify deploy -p --alias dev: [deploy, production]
    netlify env:set A 1 --site shop-prod -s builds: [deploy, production, target=shop-prod]

- names: [wrangler]
  source: cloudflare/workers-sdk, packages/wrangler/src/index.ts; the package wrangler 4.86.0
  takes_value: [--file, --cwd, -c, --config, -e, --env, --env-file, --profile, --name, --project-name, --branch,
    --persist-to, --bookmark, --timestamp]
  help: [--help, -h]
  code: [--command]
  does: sql
  levels: 2
  targets:
    - {what: environment, option: [-e, --env], variable: [CLOUDFLARE_ENV]}
    - {what: worker, path: deploy|rollback|delete|secret|versions, option: [--name]}
    - {what: branch, path: pages deploy|publish, option: [--branch]}
    - {what: project, path: pages, option: [--project-name]}
    # Without --remote, `execute` and `apply` act on a local database of the same name.
    - {what: database, path: d1 execute|delete, operands: first}
    - {what: database, path: d1 migrations|time-travel apply|restore, operands: first}
  commands:
    - {path: delete, unless: [--dry-run], effect: destroy_infrastructure}
    - path: "* ** delete|purge"
      effect: destroy_infrastructure
      except: [delete|auth|docs|tail, kv key delete, "kv:key delete", r2 object delete]
      unless: [--local]
    - {path: d1 time-travel restore, effect: erase_data}
    - {path: "** deploy|publish|rollback", effect: deploy, unless: [--dry-run]}
    - {path: "** create|put|update", effect: deploy, except: [auth, d1 migrations], unless: [--local]}
    - {path: d1|kv|r2 ** apply|delete, when: [--remote], effect: deploy}
    - {path: auth token, prints: secret}
    - {path: "** secret bulk", effect: deploy}
    - {path: d1 migrations apply, when: [--remote], effect: migrate}
  examples:
    wrangler delete: destroy_infrastructure
    wrangler delete --dry-run: none
    wrangler --env prod d1 delete shop: [destroy_infrastructure, production]
    wrangler r2 bucket delete files: destroy_infrastructure
    wrangler queues purge mail: destroy_infrastructure
    wrangler kv key delete a --remote: deploy
    wrangler kv bulk delete keys.json --local: none
    wrangler d1 time-travel restore shop: erase_data
    wrangler d1 execute shop --remote --command 'DROP TABLE a': drop_table
    wrangler pages deploy dist: deploy
    wrangler deploy --dry-run: none
    wrangler secret put KEY: deploy
    wrangler auth token: secret
    wrangler deploy --env production: [deploy, production, target=production]
    wrangler secret bulk secrets.json: deploy
    wrangler d1 migrations apply shop-prod --remote: [deploy, migrate, production, target=shop-prod]
    wrangler d1 migrations apply shop-prod --local: production
    wrangler d1 execute shop-prod --remote --command 'INSERT INTO a VALUES (1)': [write_rows, production, target=shop-prod]
    wrangler d1 time-travel restore --bookmark 1 shop -e live: [erase_data, production, target=shop, target=live]

- names: [railway, "@railway/cli"]
  source: railwayapp/cli, src/main.rs, src/config.rs and src/commands
  takes_value: &service [-s, --service, -e, --environment, -p, --project]
  help: [--help, -h]
  levels: 1
  subcommands:
    - {names: [run, local], takes_value: *service, own_operands: 0, does: command}
    - {names: [ssh], takes_value: [*service, -d, --deployment-instance, -i, --identity-file], own_operands: 0, does: ssh}
  targets:
    - {what: environment, option: [-e, --environment], variable: [RAILWAY_ENVIRONMENT_ID], setting: railway_environment}
    - {what: service, option: [-s, --service]}
    - {what: project, option: [-p, --project], variable: [RAILWAY_PROJECT_ID]}
  commands:
    - {path: delete|down, effect: destroy_infrastructure}
    - path: "* delete|remove|rm"
      effect: destroy_infrastructure
      except: help|run|local|ssh|variable|variables|vars|var
    - {path: up|deploy|redeploy|restart|scale|add, effect: deploy}
    - {path: variable|variables|vars|var set|delete|remove|rm, effect: deploy}
    - path: variable|variables|vars|var
      except: "* set|delete|remove|rm"
      unless: [--set, --set-from-stdin]
      prints: secret
    - {path: bucket credentials|creds, prints: secret}
    - {path: variable|variables|vars|var, when: [--set, --set-from-stdin], effect: deploy}
    - path: environment|env * $
      except: "* new|create|add|delete|remove|rm|list|ls|edit|update|config|show|info|link"
      selects: railway_environment
    - {path: environment|env link *, selects: railway_environment}
  examples:
    railway delete --yes: destroy_infrastructure
    railway volume rm: destroy_infrastructure
    railway run -s api terraform destroy: destroy_infrastructure
    railway up: deploy
    railway variable delete KEY: deploy
    railway variables --kv: secret
    railway bucket credentials: secret
    railway status: none
    railway up -e production: [deploy, production, target=production]
    railway variables --set A=1: deploy
    railway environment production && railway up: [deploy, production, target=production]
    railway environment link production && railway up: [deploy, production, target=production]
    railway env production && railway env show && railway up: [deploy, production, target=production]

- names: [render]
  everyday: [render]
  source: render-oss/cli, cmd
  help: [--help, -h]
  targets:
    - {what: service, path: deploys|jobs create, operands: first}
    - {what: service, path: services update|delete, operands: first}
    - {what: service, path: restart, operands: first}
  commands:
    - {path: "* delete", effect: destroy_infrastructure}
    - {path: deploys|jobs|services create|update, effect: deploy}
    - {path: restart, effect: deploy}
  examples:
    render services delete srv-1: destroy_infrastructure
    render services: none
    render deploys create srv-1: [deploy, target=srv-1]
    render restart srv-1: [deploy, target=srv-1]

- names: [eas, eas-cli]
  everyday: [eas]
  source: the package eas-cli 27.5.0, README.md
  takes_value: [--branch, --channel, --destination-branch, --destination-channel, --environment, -m, --message, -p,
    --platform, -e, --profile, --name, --value, --variable-name, --variable-environment]
  help: [--help, -h]
  targets:
    - {what: channel, path: "update|update:edit", option: [--channel, --branch]}
    - {what: channel, path: "update:republish", option: [--destination-channel, --destination-branch, --channel, --branch]}
    - {what: channel, path: "channel:*", operands: first}
    # Elsewhere, --environment only chooses the variables of the build.
    - {what: environment, path: "env:*", option: [--environment, --variable-environment], operands: first}
  production: [--prod]
  commands:
    - {path: "deploy|deploy:alias|deploy:promote", unless: [--dry-run], effect: deploy}
    - {path: "update|update:edit|update:republish|channel:edit|channel:pause|channel:resume", effect: deploy}
    - {path: "env:set|env:push|env:delete", effect: deploy}
  examples:
    eas deploy --prod: [deploy, production]
    eas update --channel production -m fix: [deploy, production, target=production]
    eas update --branch preview --environment production: [deploy, target=preview]
    eas env:set production --name A --value 1: [deploy, production, target=production]
    eas build --profile production: none

- names: [dokku]
  source: dokku/dokku, docs
  does: unknown
  commands:
    - {path: "*:destroy|config:clear", effect: destroy_infrastructure}
    - {path: config:show|config:export, prints: secret}
  examples:
    dokku apps:destroy shop: destroy_infrastructure
    dokku config:show shop: secret
    dokku run shop rails db:drop: reset_database

- names: [cf]
  everyday: [cf]
  source: cloudfoundry/cli, command/common/command_list_v7.go
  help: [--help, -h]
  commands:
    - {path: delete|d|delete-org|delete-space|delete-service|ds|purge-service-*, effect: destroy_infrastructure}
    - {path: push|p, effect: deploy}
    - {path: env|e, prints: secret}
  examples:
    cf delete-space prod -f: destroy_infrastructure
    cf push shop: deploy
    cf env shop: secret

- names: [modal]
  everyday: [modal]
  source: modal 1.7, modal/cli
  help: [--help, -h]
  does: unknown
  commands:
    - {path: volume|environment|secret|dict delete, effect: destroy_infrastructure}
  examples:
    modal volume delete weights: destroy_infrastructure
    modal volume ls weights: none

- names: [stripe]
  source: stripe/stripe-cli, pkg/cmd and pkg/requests
  takes_value: [--api-key, --color, --config, --device-name, --log-level, -p, --project-name]
  switches: [--live, -c, --confirm]
  production: [--live]
  commands:
    # Without --live it works on test data.
    - {path: "** delete", when: --live, unless: --dry-run, effect: remote_delete}
  examples:
    stripe customers delete cus_1 --live -c: [remote_delete, production]
    stripe delete /v1/products/prod_1 --live: [remote_delete, production]
    stripe customers delete cus_1 --live --dry-run: production
    stripe customers delete cus_1: none
