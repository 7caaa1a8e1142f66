# What the three deployments share. It is merged into each, and wins over a field that they set too.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-role
spec:
  # Two releases must not share the database, so old pods stop before new ones start. This holds within one role;
  # docs/operate/upgrading.md stops all three together.
  strategy:
    type: Recreate
  template:
    spec:
      serviceAccountName: arcfleet
      automountServiceAccountToken: false
      # Service links would add variables such as ARCFLEET_API_PORT, which look like misspelt settings.
      enableServiceLinks: false
      # Arcfleet stops within 45 s.
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: arcfleet
          image: arcfleet:0.1.0
          ports:
            - name: http
              containerPort: 8080
          envFrom:
            - configMapRef:
                name: arcfleet-settings
          env:
            - name: ARCFLEET_DATABASE_USER
              valueFrom:
                secretKeyRef:
                  name: arcfleet-stores
                  key: postgres-user
            - name: ARCFLEET_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef:
                  name: arcfleet-stores
                  key: postgres-password
            - name: ARCFLEET_METRICS_TOKEN
              valueFrom:
                secretKeyRef:
                  name: arcfleet-metrics
                  key: token
          # Five minutes, as a start may wait for another replica's migration.
          startupProbe:
            httpGet:
              path: /q/health/started
              port: http
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 60
          # A minute, as a planning run keeps every core busy.
          livenessProbe:
            httpGet:
              path: /q/health/live
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /q/health/ready
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          terminationMessagePolicy: FallbackToLogsOnError
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: stores
              mountPath: /etc/arcfleet
              readOnly: true
      volumes:
        # For native libraries, uploads and exports.
        - name: tmp
          emptyDir:
            sizeLimit: 2Gi
        - name: stores
          secret:
            secretName: arcfleet-stores
            defaultMode: 0440
