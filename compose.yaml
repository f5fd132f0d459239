services:
  dogear:
    build: .
    restart: unless-stopped
    ports:
      # This machine only: the first visitor to register becomes the admin.
      - 127.0.0.1:8080:8080
    environment:
      DOGEAR_BACKUP_DIR: /backups
      # These come from the shell, or from a file named .env beside this one. Empty means the default.
      DOGEAR_BASE_URL: ${DOGEAR_BASE_URL:-}
      DOGEAR_TRUSTED_PROXIES: ${DOGEAR_TRUSTED_PROXIES:-}
      DOGEAR_SMTP_URL: ${DOGEAR_SMTP_URL:-}
      DOGEAR_MAIL_FROM: ${DOGEAR_MAIL_FROM:-}
    volumes:
      - data:/data
      - backups:/backups
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Requests in flight get 20 seconds.
    stop_grace_period: 30s

volumes:
  data:
  backups:
