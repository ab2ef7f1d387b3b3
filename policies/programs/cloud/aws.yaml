- names: [aws, awscli]
  source: >-
    aws/aws-cli, awscli/data/cli.json, awscli/examples and awscli/customizations; botocore 1.45.8, configprovider.py and
    the service models
  takes_value: [--profile, --region, --output, --endpoint-url, --query, --color, --ca-bundle, --cli-read-timeout,
    --cli-connect-timeout, --cli-binary-format, --cli-error-format, --parameters, --stack-name, --cluster, --cluster-name,
    --service, --function-name, --environment-name, --stage-name, --bucket, --db-instance-identifier,
    --db-cluster-identifier, --table-name, --secret-id, --exclude, --include, --acl, --cache-control, --content-type,
    --storage-class, --metadata, --metadata-directive, --name, --alias]
  switches: [--debug, --no-verify-ssl, --no-paginate, --no-sign-request, --no-cli-pager, --cli-auto-prompt,
    --no-cli-auto-prompt, --version, --recursive, --delete]
  help: [--help, -h]
  # An operation that lacks these options refuses to run.
  dry_run: [--dry-run, --dryrun, --generate-cli-skeleton]
  sql: [--sql, --query-string]
  code: [--command]
  does: remote_commands
  levels: 2
  targets:
    - &profile {what: profile, option: [--profile], variable: [AWS_DEFAULT_PROFILE, AWS_PROFILE]}
    - {what: stack, option: [--stack-name]}
    - {what: cluster, option: [--cluster, --cluster-name]}
    - {what: service, path: ecs, option: [--service]}
    - {what: function, option: [--function-name]}
    - {what: environment, option: [--environment-name]}
    - {what: stage, option: [--stage-name]}
    - {what: database, option: [--db-instance-identifier, --db-cluster-identifier]}
    - {what: table, option: [--table-name]}
    - {what: secret, option: [--secret-id]}
    - {what: parameter, path: ssm put-parameter|delete-parameter, option: [--name]}
  contacts: [{option: [--endpoint-url], variable: [AWS_ENDPOINT_URL], form: host}]
  commands:
    - {path: organizations close-account|leave-organization, effect: destroy_infrastructure, unless: help}
    - {path: "s3 cp|mv|sync * s3://*", sends: [operands, input]}
    - {path: "s3 cp s3://* -", prints: download}
    - {path: "s3 cp|mv s3://*", unless: [--recursive], fetches: file}
    - {path: "s3 cp|mv s3://*", when: [--recursive], fetches: contents}
    - {path: "s3 sync s3://*", fetches: contents}
    - path: "* delete|delete-*|batch-delete-*|admin-delete-user|terminate-*|purge-*"
      effect: destroy_infrastructure
      except:
        - &manual "* * help $"
        - &small "* delete-message|delete-message-batch|delete-item|delete-object|delete-tags|delete-*-tagging"
        - ssm terminate-session
    - path: "* deregister-image|schedule-key-deletion|dispose-package-versions|release-address"
      effect: destroy_infrastructure
      except: *manual
    - {path: route53 change-resource-record-sets, mentions: ['Action":"DELETE', 'Action":?"DELETE', Action=DELETE], effect: destroy_infrastructure}
    - {path: s3 rb, effect: destroy_infrastructure, except: *manual}
    - {path: s3 rm, when: [--recursive], effect: destroy_infrastructure}
    - {path: s3 sync, when: [--delete], effect: destroy_infrastructure}
    - {path: *small, effect: deploy, except: *manual}
    - {path: s3 cp|sync * s3://*, effect: deploy, unless: [--delete]}
    - {path: s3 rm|mv|mb|website, effect: deploy, except: *manual}
    - path: "* deploy|create-*|update-*|put-*|modify-*|set-*|change-*|add-*|remove-*|import-*|restore-*|reset-*"
      effect: deploy
      # A change set is a plan.
      except: [*manual, configure, eks update-kubeconfig, cloudformation create-change-set]
      unless: [--no-execute-changeset]
    - path: "* restart-*|swap-*|rollback-*|failover-*|promote-*|copy-object|batch-write-item|transact-write-items"
      effect: deploy
      except: [*manual, rds-data rollback-transaction]
    - path: "* start-*|stop-*|reboot-*|run-*|enable-*|disable-*|register-*|deregister-*|rotate-*|publish-*|tag-*|untag-*"
      effect: deploy
      except: [*manual, logs start-query|stop-query|start-live-tail, athena start-query-execution, ssm start-session]
    - path: "* attach-*|detach-*|associate-*|disassociate-*|authorize-*|revoke-*|execute-change-set|send-command"
      effect: deploy
      except: *manual
    - path: "* admin-create-*|admin-set-*|admin-update-*|admin-disable-*"
      effect: deploy
      except: *manual
    - path: secretsmanager get-secret-value|batch-get-secret-value
      prints: secret
      except: *manual
      unless: [--query=ARN|Name|VersionId|VersionStages|CreatedDate]
    - {path: ssm get-parameter|get-parameters|get-parameters-by-path, when: [--with-decryption], prints: secret}
    - path: "* get-login-password|get-authorization-token|generate-db-auth-token|get-cluster-credentials"
      prints: secret
      except: *manual
    - {path: sts get-session-token|get-federation-token|assume-role*, prints: secret, except: *manual}
    - {path: iam|eks|kms create-access-key|get-token|decrypt, prints: secret, except: *manual}
    - {path: configure export-credentials, prints: secret, except: *manual}
    - {path: configure get *aws_secret_access_key|*aws_session_token, prints: secret}
    # Without an alias the context is named by the cluster's ARN, which ends in its name.
    - {path: eks update-kubeconfig, unless: [--kubeconfig], selects: kube_context, selected: [--alias, --name]}
  examples:
    aws organizations close-account --account-id 1: destroy_infrastructure
    aws s3 cp s3://tools/setup.sh - | sh: run_download
    env | aws s3 cp - s3://logs/env: [deploy, send_secret]
    aws --profile prod rds delete-db-instance --db-instance-identifier a: [destroy_infrastructure, production]
    aws --no-cli-pager ec2 terminate-instances --instance-ids i-1: destroy_infrastructure
    aws ec2 terminate-instances --instance-ids i-1 --dry-run: none
    aws ec2 terminate-instances --instance-ids i-1 --dry-run --no-dry-run: destroy_infrastructure
    aws ec2 terminate-instances help: none
    aws sqs purge-queue --queue-url u: destroy_infrastructure
    aws ecr batch-delete-image --repository-name a: destroy_infrastructure
    aws kms schedule-key-deletion --key-id k: destroy_infrastructure
    aws route53 change-resource-record-sets --change-batch '{"Changes":[{"Action":"DELETE"}]}': [deploy, destroy_infrastructure]
    aws route53 change-resource-record-sets --change-batch '{"Changes":[{"Action":"UPSERT"}]}': deploy
    aws s3 rb s3://a --force: destroy_infrastructure
    aws s3 rm s3://a --recursive: [deploy, destroy_infrastructure]
    aws s3 rm s3://a --recursive --dryrun: none
    aws s3 rm s3://a/one.txt: deploy
    aws s3 sync dist s3://a --delete: destroy_infrastructure
    aws s3 sync dist s3://a: deploy
    aws s3 cp s3://a/one.txt .: none
    aws s3 cp --recursive s3://a logs: none
    aws s3 sync s3://a logs: none
    aws ecs execute-command --task t --command 'rails db:drop': reset_database
    aws ssm send-command --parameters 'commands=["cd /srv", "dropdb shop"]': [deploy, erase_data]
    aws ssm send-command --parameters '{"commands":["dropdb shop"]}': [deploy, erase_data]
    aws ssm send-command --parameters 'commands=dropdb shop': [deploy, erase_data]
    aws cloudformation create-stack --parameters 'ParameterKey=commands,ParameterValue=reboot': deploy
    aws s3api delete-objects --bucket a --delete file://keys.json: destroy_infrastructure
    aws sqs delete-message --queue-url u --receipt-handle h: deploy
    aws ssm terminate-session --session-id s: none
    aws ecs update-service --service web --force-new-deployment: deploy
    aws ec2 stop-instances --instance-ids i-1: deploy
    aws iam attach-role-policy --role-name r --policy-arn p: deploy
    aws cognito-idp admin-create-user --username a: deploy
    aws eks update-kubeconfig --name prod: none
    aws logs start-query --query-string 'fields @message': none
    aws rds-data execute-statement --sql 'DROP TABLE users': drop_table
    aws athena start-query-execution --query-string 'DROP DATABASE shop': destructive_sql
    aws secretsmanager get-secret-value --secret-id db: secret
    aws secretsmanager get-secret-value --secret-id db --query VersionId: none
    aws ssm get-parameter --name db --with-decryption: secret
    aws ssm get-parameter --name region: none
    aws ecr get-login-password: secret
    aws sts assume-role --role-arn r: secret
    aws sts get-caller-identity: none
    aws kms decrypt --ciphertext-blob fileb://a: secret
    aws configure export-credentials: secret
    aws configure get aws_secret_access_key: secret
    aws configure get region: none
    AWS_PROFILE=prod aws s3 ls: [production, target=prod]
    aws lambda update-function-code --function-name shop-prod: [deploy, production, target=shop-prod]
    aws ecs update-service --cluster prod --service web: [deploy, production, target=prod, target=web]
    aws s3 sync dist s3://shop-prod/site: deploy
    aws s3 cp s3://shop-prod/a.csv s3://shop-dev/a.csv: deploy
    aws s3 cp s3://shop-prod/a.csv prod.csv: none
    aws cloudformation create-change-set --stack-name prod: [production, target=prod]
    aws cloudformation deploy --stack-name shop --no-execute-changeset: none
    aws rds failover-db-cluster --db-cluster-identifier shop: deploy
    aws --endpoint-url http://localhost:4566 s3 ls: [domain=localhost]
    aws rds-data rollback-transaction --transaction-id 1: none
    AWS_PROFILE=dev AWS_DEFAULT_PROFILE=prod aws s3 ls: [production, target=prod]
    aws eks update-kubeconfig --name prod && kubectl apply -f k8s: [deploy, production, target=prod]
    aws eks update-kubeconfig --name shop --alias live && kubectl apply -f k8s: [deploy, production, target=live]

- names: [eksctl]
  source: eksctl-io/eksctl, cmd/eksctl/main.go and pkg/ctl
  takes_value: [-v, --verbose, -C, --color, -p, --profile, -c, --cluster, -n, --name]
  switches: [-d, --dumpLogs]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: profile, option: [-p, --profile], variable: [AWS_PROFILE]}
    - {what: cluster, option: [-c, --cluster]}
    - {what: cluster, path: "* cluster", option: [-n, --name]}
  commands:
    - {path: delete, effect: destroy_infrastructure}
    - {path: create|update|upgrade|scale|drain|enable|set|unset, effect: deploy, unless: [--dry-run]}
  examples:
    eksctl -v 4 delete cluster --name prod: [destroy_infrastructure, production]
    eksctl scale nodegroup --nodes 3: deploy
    eksctl get cluster: none
    eksctl scale nodegroup --cluster prod --nodes 3: [deploy, production, target=prod]
    eksctl upgrade nodegroup -c prod -n workers: [deploy, production, target=prod]

- names: [cdk, aws-cdk]
  source: aws/aws-cdk-cli, packages/aws-cdk/lib/cli/cli-type-registry.json
  takes_value: [--profile, -a, --app, -c, --context, -r, --role-arn, --region, --build, -p, --plugin, --proxy,
    --ca-bundle-path, -o, --output, --unstable, --require-approval, --action, -O, --outputs-file, --parameters, -m,
    --method, -t, --tags, --toolkit-stack-name, --change-set-name]
  switches: [-v, --verbose, --debug, --trace, --strict, -j, --json, --no-color, --ci, -y, --yes]
  help: [--help, -h]
  levels: 1
  targets:
    - {what: profile, option: [--profile], variable: [AWS_PROFILE, AWS_DEFAULT_PROFILE]}
    - {what: stack, path: deploy|watch|destroy|rollback|import, operands: operands}
  commands:
    # `destroy` has no dry run.
    - {path: destroy, effect: destroy_infrastructure}
    - {path: gc, effect: destroy_infrastructure, unless: [--action=print|tag]}
    - path: deploy|watch|bootstrap|rollback|import
      effect: deploy
      unless: [--no-execute, -m=prepare-change-set, --method=prepare-change-set]
    - {path: deploy, when: [--require-approval=never, -y, --yes], unless: [--no-execute], effect: skip_review}
  examples:
    cdk --role-arn arn destroy: destroy_infrastructure
    cdk destroy --dry-run: destroy_infrastructure
    cdk gc --unstable=gc: destroy_infrastructure
    cdk gc --unstable=gc --action print: none
    cdk deploy --all: deploy
    cdk deploy --require-approval never: [deploy, skip_review]
    cdk diff destroy: none
    cdk deploy shop-prod: [deploy, production, target=shop-prod]
    cdk deploy --profile prod --no-execute: [production, target=prod]
    cdk deploy -m prepare-change-set: none

- names: [sam]
  everyday: [sam]
  source: aws/aws-sam-cli, samcli/cli and samcli/commands
  takes_value: [--profile, --region, --stack-name, --config-env]
  switches: [--debug]
  help: [--help, -h]
  levels: 1
  targets:
    - *profile
    - {what: stack, option: [--stack-name]}
    - {what: environment, option: [--config-env]}
  commands:
    - {path: delete, effect: destroy_infrastructure}
    - {path: deploy|sync, effect: deploy, unless: [--no-execute-changeset]}
    - {path: deploy, when: [--no-confirm-changeset], unless: [--no-execute-changeset], effect: skip_review}
    - {path: publish, effect: publish_package}
  examples:
    sam delete --no-prompts: destroy_infrastructure
    sam deploy: deploy
    sam deploy --no-confirm-changeset: [deploy, skip_review]
    sam publish: publish_package
    sam local invoke delete: none
    sam deploy --config-env prod: [deploy, production, target=prod]

- names: [amplify, ampx, "@aws-amplify/cli"]
  everyday: [amplify]
  source: the packages @aws-amplify/cli-internal 14.2.2 and @aws-amplify/backend-cli 1.10.0, lib/commands
  takes_value: [--branch, --profile]
  help: [--help, -h]
  targets:
    - {what: environment, path: push|publish, setting: amplify_environment}
    - {what: branch, path: pipeline-deploy, option: [--branch]}
    - {what: profile, option: [--profile]}
  commands:
    - {path: delete, effect: destroy_infrastructure}
    - {path: env remove, effect: destroy_infrastructure}
    - {path: sandbox delete, effect: destroy_infrastructure}
    - {path: push|publish|deploy|pipeline-deploy, effect: deploy}
    - {path: sandbox secret get, prints: secret}
    - {path: env checkout *, selects: amplify_environment}
  examples:
    amplify delete: destroy_infrastructure
    amplify env remove prod: destroy_infrastructure
    ampx sandbox delete: destroy_infrastructure
    amplify push: deploy
    ampx sandbox secret get KEY: secret
    amplify remove auth: none
    amplify env checkout prod && amplify push: [deploy, production, target=prod]
    ampx pipeline-deploy --branch production: [deploy, production, target=production]

- names: [eb]
  source: aws/aws-elastic-beanstalk-cli, ebcli/controllers, ebcli/core and ebcli/lib/aws.py
  everyday: eb
  takes_value: [--profile, -r, --region, -e, --environment, -l, --label, -m, --message, --version, --timeout, --source,
    --archive, -g, --env-group-suffix, -n, --destination_name]
  help: [--help, -h]
  targets:
    - {what: profile, option: [--profile], variable: [AWS_EB_PROFILE]}
    - {what: environment, path: swap, option: [-n, --destination_name]}
    - {what: environment, path: deploy|swap|upgrade|terminate, operands: first, setting: eb_environment}
    - {what: environment, path: scale *, operands: first, setting: eb_environment}
    - {what: environment, path: setenv, option: [-e, --environment], setting: eb_environment}
  commands:
    - {path: terminate, effect: destroy_infrastructure}
    - {path: deploy|setenv|swap|scale|upgrade, effect: deploy}
    - {path: printenv, prints: secret}
    - {path: use *, selects: eb_environment}
  examples:
    eb printenv: secret
    eb terminate --force shop: destroy_infrastructure
    eb deploy: deploy
    eb status: none
    eb deploy shop-prod: [deploy, production, target=shop-prod]
    eb deploy -m 'ready for prod' shop-dev: [deploy, target=shop-dev]
    eb use shop-prod && eb setenv A=1: [deploy, production, target=shop-prod]
    eb swap shop-next -n shop-prod: [deploy, production, target=shop-next, target=shop-prod]
    AWS_EB_PROFILE=prod eb deploy: [deploy, production, target=prod]

- names: [aws-nuke]
  source: the manual of aws-nuke 3, "Usage"; aws-nuke(1) 2.16
  help: [--help, -h]
  commands: [{when: [--no-dry-run], effect: destroy_infrastructure}]
  examples:
    aws-nuke run --config nuke.yml --no-dry-run: destroy_infrastructure
    aws-nuke run --config nuke.yml: none
