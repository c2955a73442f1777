ARG BASE=python:3.12-slim

FROM ${BASE} AS build
WORKDIR /src
RUN python3 -m venv /opt/hsdash
COPY requirements.txt .
RUN /opt/hsdash/bin/pip install --no-cache-dir --require-hashes --requirement requirements.txt
COPY pyproject.toml README.md ./
COPY hsdash hsdash
COPY assets assets
RUN /opt/hsdash/bin/pip install --no-cache-dir --no-deps .

FROM ${BASE}
COPY --from=build /opt/hsdash /opt/hsdash
ENV PATH=/opt/hsdash/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    HSDASH_HOST=0.0.0.0 \
    HSDASH_PORT=8050 \
    HSDASH_CACHE_DIR=/tmp/hsdash
RUN useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin hsdash
USER 10001
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python3", "-c", "import http.client as h, os; p = os.environ['HSDASH_PORT']; c = h.HTTPConnection('127.0.0.1', int(p) if p.isdecimal() else 8050, timeout=4); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["hsdash"]
CMD ["serve"]
