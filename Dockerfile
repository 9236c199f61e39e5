FROM python:3.12-slim AS build
WORKDIR /src
RUN python -m venv /opt/lasimitta
COPY requirements.txt ./
RUN /opt/lasimitta/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY app app
COPY templates templates
COPY static static
RUN /opt/lasimitta/bin/pip install --no-cache-dir --no-deps .

FROM python:3.12-slim
# The base image has no bytecode for the standard library, and our user cannot write any. Without it, every job's
# process would compile what it imports anew.
RUN python -c "import compileall, re, sysconfig; compileall.compile_dir(sysconfig.get_path('stdlib'), rx=re.compile('/(site-packages|tests?)/'), quiet=1)"
COPY --from=build /opt/lasimitta /opt/lasimitta
ENV PATH=/opt/lasimitta/bin:$PATH \
    PYTHONDONTWRITEBYTECODE=1 \
    LASIMITTA_HOST=0.0.0.0 \
    LASIMITTA_PORT=8000
USER 10001:10001
EXPOSE 8000
# http.client, unlike urllib, ignores the HTTP_PROXY that intranet hosts pass into containers.
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD ["python", "-c", "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['LASIMITTA_PORT']), 4); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["lasimitta"]
CMD ["serve"]
