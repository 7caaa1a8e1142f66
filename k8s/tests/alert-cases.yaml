# For `promtool test rules`. A series has one value a minute.
rule_files:
  - ../monitoring/alerts.yaml

tests:
  - name: a missing plan fires once, however many replicas report it, and ends with the plan
    interval: 1m
    input_series:
      - { series: 'arcfleet_plan_overdue_seconds{program="plowing", pod="a"}', values: 0+60x40 0x10 }
      - { series: 'arcfleet_plan_overdue_seconds{program="plowing", pod="b"}', values: 0+60x40 0x10 }
      - { series: 'arcfleet_plan_overdue_seconds{program="waste", pod="a"}', values: 0+60x10 0x40 }
    alert_rule_test:
      - { eval_time: 29m, alertname: ArcfleetPlanMissing }
      - eval_time: 31m
        alertname: ArcfleetPlanMissing
        exp_alerts:
          - exp_labels: { program: plowing, severity: critical }
            exp_annotations:
              summary: Tonight's plan for plowing is missing
              description: Its run fell due 31m 0s ago. Look at the program's runs, and at the planners' logs.
      - { eval_time: 42m, alertname: ArcfleetPlanMissing }

  - name: no target at all
    interval: 1m
    promql_expr_test:
      - expr: &firing count without (alertstate, severity, job) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples:
          - { labels: '{alertname="ArcfleetNotScraped"}', value: 1 }

  - name: the planners stop answering, and then every pod
    interval: 1m
    input_series:
      - { series: 'up{job="arcfleet", role="api"}', values: 1x10 0x10 }
      - { series: 'up{job="arcfleet", role="intake"}', values: 1x10 0x10 }
      - { series: 'up{job="arcfleet", role="planner"}', values: 1 0x20 }
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="ArcfleetRoleDown", role="planner"}', value: 1 }
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - { labels: '{alertname="ArcfleetNotScraped"}', value: 1 }

  - name: a process's first failed run fires, and so does its second
    interval: 1m
    input_series:
      - { series: 'arcfleet_run_duration_seconds_count{program="waste", outcome="failed"}', values: _x10 1x50 2x10 }
    promql_expr_test:
      - expr: &failed count(ALERTS{alertname="ArcfleetRunFailed"})
        eval_time: 11m
        exp_samples: [{ value: 1 }]
      - { expr: *failed, eval_time: 50m }
      - { expr: *failed, eval_time: 65m, exp_samples: [{ value: 1 }] }

  - name: a good quarter of an hour is silent, and a bad half hour is not
    interval: 1m
    input_series:
      - { series: 'up{job="arcfleet", role="api"}', values: 1x45 }
      - { series: 'up{job="arcfleet", role="intake"}', values: 1x45 }
      - { series: 'up{job="arcfleet", role="planner"}', values: 1x45 }
      - { series: 'arcfleet_plan_unpublished{program="waste"}', values: 0x15 1x30 }
      - { series: 'arcfleet_plan_unserved_tasks{program="waste"}', values: 0x15 7x30 }
      - { series: arcfleet_run_wait_seconds, values: 0x15 0+60x30 }
      - { series: 'arcfleet_consumer_lag_records{topic="in"}', values: 20x15 5000x30 }
      - { series: 'arcfleet_events_total{outcome="stored"}', values: 0+100x15 1500x30 }
      - { series: 'arcfleet_outbox_age_seconds{topic="out"}', values: 1x15 0+60x30 }
      - { series: arcfleet_dead_letters_waiting, values: 0x15 2x30 }
      - { series: 'arcfleet_source_failures{source="avl"}', values: 0x15 3x30 }
      - { series: 'arcfleet_store_up{store="kafka"}', values: 1x15 0x30 }
      - { series: 'http_server_requests_seconds_count{job="arcfleet", status="200"}', values: 0+100x45 }
      - { series: 'http_server_requests_seconds_count{job="arcfleet", status="503"}', values: 0x15 0+50x30 }
    promql_expr_test:
      - { expr: *firing, eval_time: 15m }
      - expr: *firing
        eval_time: 45m
        exp_samples:
          - { labels: '{alertname="ArcfleetPlanUnpublished", program="waste"}', value: 1 }
          - { labels: '{alertname="ArcfleetWorkLeftOut", program="waste"}', value: 1 }
          - { labels: '{alertname="ArcfleetRunsWaiting"}', value: 1 }
          - { labels: '{alertname="ArcfleetIntakeBehind", topic="in"}', value: 1 }
          - { labels: '{alertname="ArcfleetIntakeStalled"}', value: 1 }
          - { labels: '{alertname="ArcfleetOutboxStuck", topic="out"}', value: 1 }
          - { labels: '{alertname="ArcfleetDeadLetters"}', value: 1 }
          - { labels: '{alertname="ArcfleetSourceFailing", source="avl"}', value: 1 }
          - { labels: '{alertname="ArcfleetStoreDown", store="kafka"}', value: 1 }
          - { labels: '{alertname="ArcfleetApiErrors"}', value: 1 }
