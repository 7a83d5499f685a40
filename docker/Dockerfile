# From the project's root: docker build -f docker/Dockerfile -t figseek .
FROM python:3.11-slim-bookworm AS build
COPY pyproject.toml README.md /source/
COPY cli /source/cli
COPY indexer /source/indexer
COPY mappings /source/mappings
COPY qa /source/qa
COPY web /source/web
RUN python -m venv /opt/figseek && /opt/figseek/bin/pip install --no-cache-dir "/source[cluster]"

FROM python:3.11-slim-bookworm
# More languages for scanned pages: --build-arg LANGUAGES="tesseract-ocr-deu tesseract-ocr-fra"
ARG LANGUAGES=""
RUN apt-get update \
    && apt-get install -y --no-install-recommends tesseract-ocr $LANGUAGES \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home figseek \
    && install -d -o figseek /library
COPY --from=build /opt/figseek /opt/figseek
ENV PATH=/opt/figseek/bin:$PATH FIGSEEK_LIBRARY=/library FIGSEEK_HOST=0.0.0.0 FIGSEEK_PORT=8000
USER 10001
WORKDIR /home/figseek
VOLUME /library
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD ["python", "-c", "import os, urllib.request as web; web.urlopen(f'http://127.0.0.1:{os.environ[\"FIGSEEK_PORT\"]}/api/v1/health')"]
CMD ["figseek", "serve"]
