# Example alerts, as a Prometheus rule file. Targets need the labels job="arcfleet" and role.
# Every replica reports the same plan and queue gauges, hence `max`.
groups:
  - name: arcfleet-plans
    rules:
      # Keep the threshold above the time limit of your longest run.
      - alert: ArcfleetPlanMissing
        expr: max by (program) (arcfleet_plan_overdue_seconds) > 30 * 60
        labels:
          severity: critical
        annotations:
          summary: Tonight's plan for {{ $labels.program }} is missing
          description: Its run fell due {{ $value | humanizeDuration }} ago. Look at the program's runs, and at the planners' logs.

      - alert: ArcfleetPlanUnpublished
        expr: max by (program) (arcfleet_plan_unpublished) == 1
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: The plan for {{ $labels.program }} is still a draft
          description: The shift starts within the hour, or has begun. Drivers get no routes until the plan is published.

      # The counter appears with the first failure, which `increase` cannot see.
      - alert: ArcfleetRunFailed
        expr: |
          count by (program) (
            increase(arcfleet_run_duration_seconds_count{outcome="failed"}[30m]) > 0
            or
            (
              arcfleet_run_duration_seconds_count{outcome="failed"} > 0
              unless last_over_time(arcfleet_run_duration_seconds_count{outcome="failed"}[1h] offset 30m)
            )
          )
        labels:
          severity: warning
        annotations:
          summary: A run of {{ $labels.program }} failed
          description: The run gives the reason. Fix it, and plan again.

      - alert: ArcfleetRunsWaiting
        expr: max(arcfleet_run_wait_seconds) > 15 * 60
        labels:
          severity: warning
        annotations:
          summary: A run has waited {{ $value | humanizeDuration }} for a planner
          description: Add planners, or spread the programs' schedules.

      - alert: ArcfleetWorkLeftOut
        expr: max by (program) (arcfleet_plan_unserved_tasks) > 0
        labels:
          severity: info
        annotations:
          summary: The published plan for {{ $labels.program }} leaves out {{ $value }} tasks
          description: The plan lists each with its reason.

  - name: arcfleet-events
    rules:
      - alert: ArcfleetIntakeBehind
        expr: max by (topic) (arcfleet_consumer_lag_records) > 1000
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value }} events wait in {{ $labels.topic }}"
          description: Plans and the live view lack them. Look at the intake's logs and at the database's load.

      # A few closures that are stuck never reach the threshold above.
      - alert: ArcfleetIntakeStalled
        expr: max(arcfleet_consumer_lag_records) > 0 unless sum(rate(arcfleet_events_total[5m])) > 0
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: Events wait in Kafka, and none is taken in
          description: Closures do not reach plans or vehicles. Look at the intake's logs.

      - alert: ArcfleetOutboxStuck
        expr: max by (topic) (arcfleet_outbox_age_seconds) > 5 * 60
        labels:
          severity: warning
        annotations:
          summary: A record for {{ $labels.topic }} has waited {{ $value | humanizeDuration }}
          description: It is safe in the database. Check Kafka, and that Arcfleet may write to the topic.

      - alert: ArcfleetSourceFailing
        expr: max by (source) (arcfleet_source_failures) > 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: The source {{ $labels.source }} brings no positions
          description: The dashboard's Tracks page gives the reason.
      - alert: ArcfleetDeadLetters
        expr: max(arcfleet_dead_letters_waiting) > 0
        for: 15m
        labels:
          severity: info
        annotations:
          summary: "{{ $value }} rejected events have not been replayed"
          description: Each dead letter gives its reason.

  - name: arcfleet-service
    rules:
      # Without metrics, every alert on plans and events is silent.
      - alert: ArcfleetNotScraped
        expr: absent(up{job="arcfleet"} == 1)
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Prometheus reaches no Arcfleet pod
          description: A missing plan would go unnoticed. Check the pods, the metrics token and the label on Prometheus's namespace.

      - alert: ArcfleetRoleDown
        expr: |
          (
            label_replace(absent(up{job="arcfleet", role="api"} == 1), "role", "api", "", "")
            or label_replace(absent(up{job="arcfleet", role="intake"} == 1), "role", "intake", "", "")
            or label_replace(absent(up{job="arcfleet", role="planner"} == 1), "role", "planner", "", "")
          )
          and on () up{job="arcfleet"} == 1
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: No {{ $labels.role }} pod answers
          description: Look at the deployment's events and logs.

      - alert: ArcfleetStoreDown
        expr: min by (store) (arcfleet_store_up) == 0
        for: 3m
        labels:
          severity: critical
        annotations:
          summary: Arcfleet cannot reach {{ $labels.store }}
          description: The pods reconnect by themselves when it is back.

      - alert: ArcfleetApiErrors
        expr: |
          sum(rate(http_server_requests_seconds_count{job="arcfleet", uri!~"/q/.*", status=~"5.."}[5m]))
          / sum(rate(http_server_requests_seconds_count{job="arcfleet", uri!~"/q/.*"}[5m])) > 0.05
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value | humanizePercentage }} of requests fail"
          description: Look at the api pods' logs.
