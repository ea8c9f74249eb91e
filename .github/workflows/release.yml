# Publishes the version that a tag such as v1.2.3 names. It needs:
#   the secret NPM_TOKEN;
#   the variable CONTAINER_REGISTRY, a host and namespace such as registry.example.com/acme;
#   the secrets REGISTRY_USER and REGISTRY_PASSWORD, unless that registry is GitHub's own.
name: Release

on:
  push:
    tags: ['v[0-9]+.[0-9]+.[0-9]+']

permissions:
  contents: read

concurrency: release

jobs:
  ci:
    uses: ./.github/workflows/ci.yml

  check:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Check that every part has the tag's version
        run: |
          version=${GITHUB_REF_NAME#v}
          set -x
          test "$(jq -r .version package.json)" = "$version"
          test "$(node dist/cli.js --version)" = "$version"
          grep -Fx "version: $version" sidecar/chart/Chart.yaml
          grep -Fx "appVersion: $version" sidecar/chart/Chart.yaml
      - name: Check that there is a registry to push to
        if: vars.CONTAINER_REGISTRY == ''
        run: |
          echo '::error::Set the repository variable CONTAINER_REGISTRY.'
          exit 1

  npm:
    needs: [ci, check]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Publish with provenance
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          # Provenance is refused unless the package names the repository that built it.
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          registry=$(npm config get registry)
          echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          npm publish --provenance --access public

  image-and-chart:
    needs: [ci, check]
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: read
      packages: write
    env:
      REGISTRY: ${{ vars.CONTAINER_REGISTRY }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Log in
        env:
          REGISTRY_USER: ${{ secrets.REGISTRY_USER || github.actor }}
          REGISTRY_PASSWORD: ${{ secrets.REGISTRY_PASSWORD || github.token }}
        run: |
          docker login "${REGISTRY%%/*}" --username "$REGISTRY_USER" --password-stdin <<< "$REGISTRY_PASSWORD"
          helm registry login "${REGISTRY%%/*}" --username "$REGISTRY_USER" --password-stdin <<< "$REGISTRY_PASSWORD"
      # The Dockerfile runs nothing, so the other architecture needs no emulator.
      - name: Push the image
        run: |
          docker buildx create --use
          docker buildx build --file sidecar/Dockerfile --platform linux/amd64,linux/arm64 \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            --tag "${REGISTRY,,}/runnertap:${GITHUB_REF_NAME#v}" --push .
      - name: Push the chart
        run: |
          helm package sidecar/chart --destination "$RUNNER_TEMP"
          helm push "$RUNNER_TEMP/runnertap-${GITHUB_REF_NAME#v}.tgz" "oci://${REGISTRY,,}/charts"

  # Last, since every workflow that uses the action follows this tag at once.
  major-tag:
    needs: [npm, image-and-chart]
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - name: Move the major tag, unless a newer release has it
        run: |
          major=${GITHUB_REF_NAME%%.*}
          newest=$(git tag --list "$major.*" --sort=version:refname | grep -Ex 'v[0-9.]+' | tail -n 1)
          if [ "$newest" = "$GITHUB_REF_NAME" ]; then
            git tag --force "$major" HEAD
            git push --force origin "refs/tags/$major"
          fi
