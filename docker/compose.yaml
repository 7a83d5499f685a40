# figseek with Elasticsearch on one machine. docs/deployment.md has the commands.
name: figseek

x-figseek: &figseek
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  restart: unless-stopped

services:
  app:
    <<: *figseek
    environment:
      FIGSEEK_LIBRARY: http://elasticsearch:9200/figseek
      FIGSEEK_ELASTICSEARCH_USER: elastic
      FIGSEEK_ELASTICSEARCH_PASSWORD: ${ELASTIC_PASSWORD:?choose a password for Elasticsearch}
      FIGSEEK_TOKEN: ${FIGSEEK_TOKEN:-}
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - ${PAPERS:-../examples}:/papers:ro
    depends_on:
      elasticsearch:
        condition: service_healthy

  elasticsearch:
    image: elasticsearch:${ELASTICSEARCH_VERSION:-8.19.3}
    restart: unless-stopped
    environment:
      discovery.type: single-node
      xpack.security.enabled: "true"
      xpack.security.http.ssl.enabled: "false"  # its port is not published
      ELASTIC_PASSWORD: ${ELASTIC_PASSWORD:?choose a password for Elasticsearch}
      ES_JAVA_OPTS: -Xms1g -Xmx1g
    volumes:
      - elasticsearch:/usr/share/elasticsearch/data
    healthcheck:
      test:
        - CMD-SHELL
        - curl -fs -u "elastic:$$ELASTIC_PASSWORD" "http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow"
      interval: 10s
      start_period: 120s

  # Whoever reaches a scheduler can run code on its workers, so its port is not published either.
  scheduler:
    <<: *figseek
    profiles: [workers]
    command: [dask, scheduler, --port, "8786", --no-dashboard]
    healthcheck:
      disable: true

  worker:
    <<: *figseek
    profiles: [workers]
    command: [dask, worker, "tcp://scheduler:8786", --nthreads, "1", --no-dashboard]
    healthcheck:
      disable: true
    deploy:
      replicas: ${WORKERS:-2}
    depends_on: [scheduler]

volumes:
  elasticsearch:
