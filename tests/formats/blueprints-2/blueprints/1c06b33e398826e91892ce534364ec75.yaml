security:
  cedarPolicies:
    include: [team.yaml]
    observe: [zap]
