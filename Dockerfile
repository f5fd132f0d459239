FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH
ARG VERSION
RUN CGO_ENABLED=0 GOARCH=$TARGETARCH go build -trimpath -ldflags "-s -w -X main.version=$VERSION" -o /out/dogear . \
    && mkdir -p /out/folders/data /out/folders/backups

# The binary has its own certificates and time zones.
FROM scratch
COPY --from=build /out/dogear /dogear
# A new volume takes its owner from these.
COPY --from=build --chown=65532:65532 /out/folders/ /
USER 65532:65532
# SQLite's temporary files go with the data, so nothing but the volumes is written to.
ENV DOGEAR_DATA=/data DOGEAR_ADDR=:8080 SQLITE_TMPDIR=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/dogear"]
