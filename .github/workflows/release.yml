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
      - name: Check the tag's version
        # The tests hold every other copy of it equal to this one.
        run: |
          version=${GITHUB_REF_NAME#v}
          set -x
          test "$(jq -r .version package.json)" = "$version"
          test "$(node dist/cli.js --version)" = "$version"
      - name: Check that the docs name this repository
        run: |
          if [ "$(jq -r .repository package.json)" != "github:$GITHUB_REPOSITORY" ]; then
            echo "::error::Run node scripts/set-repository.js $GITHUB_REPOSITORY, and commit."
            exit 1
          fi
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
          registry=$(npm config get registry)
          echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          npm publish --provenance --access public

  image-and-chart:
    needs: [ci, check]
    strategy:
      matrix:
        include:
          - { name: runnertap, folder: sidecar }
          - { name: runnertap-serve, folder: sidecar/serve }
    runs-on: ubuntu-latest
    timeout-minutes: 40
    permissions:
      contents: read
      packages: write
      id-token: write
      attestations: write
    env:
      REGISTRY: ${{ vars.CONTAINER_REGISTRY }}
      NAME: ${{ matrix.name }}
      FOLDER: ${{ matrix.folder }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: docker/setup-qemu-action@v3
      - name: Log in
        env:
          REGISTRY_USER: ${{ secrets.REGISTRY_USER || github.actor }}
          REGISTRY_PASSWORD: ${{ secrets.REGISTRY_PASSWORD || github.token }}
        run: |
          docker login "${REGISTRY%%/*}" --username "$REGISTRY_USER" --password-stdin <<< "$REGISTRY_PASSWORD"
          helm registry login "${REGISTRY%%/*}" --username "$REGISTRY_USER" --password-stdin <<< "$REGISTRY_PASSWORD"
      - name: Push the image
        id: image
        run: |
          image=${REGISTRY,,}/$NAME
          docker buildx create --use
          docker buildx build --file "$FOLDER/Dockerfile" --platform linux/amd64,linux/arm64 \
            --label "org.opencontainers.image.source=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" \
            --tag "$image:${GITHUB_REF_NAME#v}" --metadata-file "$RUNNER_TEMP/image.json" --push .
          echo "name=$image" >> "$GITHUB_OUTPUT"
          echo "digest=$(jq -r '."containerimage.digest"' "$RUNNER_TEMP/image.json")" >> "$GITHUB_OUTPUT"
      - uses: actions/attest-build-provenance@v3
        with:
          subject-name: ${{ steps.image.outputs.name }}
          subject-digest: ${{ steps.image.outputs.digest }}
          push-to-registry: true
      - name: Push the chart
        env:
          DIGEST: ${{ steps.image.outputs.digest }}
        run: |
          version=${GITHUB_REF_NAME#v}
          scripts/package-chart.sh "$FOLDER/chart" "${REGISTRY,,}/$NAME:$version@$DIGEST" "$RUNNER_TEMP"
          helm push "$RUNNER_TEMP/$NAME-$version.tgz" "oci://${REGISTRY,,}/charts"
          # With no version in its name, one URL always gives the latest.
          mv "$RUNNER_TEMP/$NAME-$version.tgz" "$NAME.tgz"
      - uses: actions/attest-build-provenance@v3
        with:
          subject-path: ${{ matrix.name }}.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: chart-${{ matrix.name }}
          path: ${{ matrix.name }}.tgz

  # Last, since every workflow that uses the action follows this tag at once.
  release:
    needs: [npm, image-and-chart]
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/download-artifact@v5
        with:
          pattern: chart-*
          merge-multiple: true
          path: ${{ runner.temp }}/charts
      - name: Make the release, with the charts
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes "$RUNNER_TEMP"/charts/*.tgz
      - name: Move the major tag, unless a newer release has it
        run: |
          major=${GITHUB_REF_NAME%%.*}
          newest=$(git tag --list "$major.*" --sort=version:refname | grep -Ex 'v[0-9.]+' | tail -n 1)
          if [ "$newest" = "$GITHUB_REF_NAME" ]; then
            git tag --force "$major" HEAD
            git push --force origin "refs/tags/$major"
          fi
