# Two replicas behind nginx: docker compose up --build, then open http://localhost:8050
x-replica: &replica
  build: .
  read_only: true
  tmpfs: ["/tmp:size=128m"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

services:
  app1: *replica
  app2: *replica
  proxy:
    image: nginx:1.28-alpine
    ports: ["8050:8080"]
    volumes: ["./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    restart: unless-stopped
    depends_on:
      app1: { condition: service_healthy, restart: true }
      app2: { condition: service_healthy, restart: true }
