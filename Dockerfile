FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/creditapp && /opt/creditapp/bin/pip install --no-cache-dir --constraint constraints.txt '.[s3]'

FROM python:3.11-slim
RUN useradd --system --uid 10001 --create-home creditapp && install -d -o creditapp /data /data/documents /data/backups
COPY --from=build /opt/creditapp /opt/creditapp
ENV PATH=/opt/creditapp/bin:$PATH PYTHONUNBUFFERED=1 CREDITAPP_DATA_DIR=/data CREDITAPP_PRODUCTION=on
USER creditapp
WORKDIR /data
EXPOSE 8000
CMD ["creditapp", "start", "web", "--host", "0.0.0.0"]
