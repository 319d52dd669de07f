# `make help` lists the targets.

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64
DIST = dist
# Passed to `fvsbench reproduce`, for example FLAGS="--jobs 8" or FLAGS=--slurm.
FLAGS ?=
# The commits whose API, specs and stored results must keep working.
RELEASED = 4a79fd0 9381de8
# The packages whose goroutines share memory.
CONCURRENT = ./algorithms/internal/base/work ./algorithms/internal/portfolio ./algorithms/internal/heuristic/lns \
	./algorithms/internal/lp/relaxation ./algorithms/internal/dp/branchwidth ./algorithms/internal/branch \
	./algorithms/internal/scheme/ptas ./algorithms/internal/scheme/baker ./algorithms/internal/scheme/has \
	./bench ./datasets/internal/cache
# Their tests that run goroutines side by side. All of them would take ten minutes.
CONCURRENT_TESTS = Thread|Cancel|Task|EachRuns|BuiltOnce|Scheduler|StoppedRunner|HandedOnBySeed|SweepStops

# Without cgo the binary is static, so it runs on compute nodes with another glibc.
GO = CGO_ENABLED=0 go
LINK = -trimpath -ldflags "-X github.com/fvsbench/fvsbench/internal/version.release=$(VERSION)"

.PHONY: build install test race lint compatible soak bench quick reproduce dist clean help

build: ## build bin/fvsbench
	$(GO) build $(LINK) -o bin/fvsbench ./cmd/fvsbench

install: ## install a static fvsbench in GOBIN, by default ~/go/bin
	$(GO) install $(LINK) ./cmd/fvsbench

test: ## run all tests
	$(GO) test -trimpath ./...

race: ## test the concurrent packages under the race detector, which needs a C compiler
	CGO_ENABLED=1 go test -trimpath -race -run '$(CONCURRENT_TESTS)' $(CONCURRENT)

lint: ## check formatting, then run golangci-lint and go vet
	@files=$$(gofmt -l .); test -z "$$files" || { echo "not formatted:" $$files; exit 1; }
	golangci-lint run ./...
	go vet ./...

compatible: ## compare the exported API with the released ones; needs apidiff
	set -e; for commit in $(RELEASED); do .ci/compatible $$commit; done

soak: ## kill run, run --rerun and merge 1,000 times at random moments; nothing may be lost, doubled or left
	go test ./bench -run '^TestKillAtAnyMoment' -count 1 -timeout 0 -v -args -kills 1000

bench: ## run the benchmarks of the hot paths
	go test -run '^$$' -bench . -benchmem -p 1 ./...

quick: build ## every table and figure of the paper, on scaled-down graphs
	bin/fvsbench reproduce --quick $(FLAGS)

reproduce: build ## the same at full size; run it again to resume
	bin/fvsbench reproduce $(FLAGS)

dist: ## write an archive for each platform, with third-party notices and checksums, to dist/
	rm -f $(DIST)/fvsbench-*.tar.gz
	set -e; for platform in $(PLATFORMS); do \
		name=fvsbench-$(VERSION)-$$platform; \
		export GOOS=$${platform%-*} GOARCH=$${platform#*-}; \
		$(GO) build $(LINK) -o $(DIST)/$$name/fvsbench ./cmd/fvsbench; \
		.ci/notices >$(DIST)/$$name/THIRD_PARTY_NOTICES; \
		cp -R README.md LICENSE CITATION.cff docs $(DIST)/$$name/; \
		tar -C $(DIST) -czf $(DIST)/$$name.tar.gz $$name; \
		rm -r $(DIST)/$$name; \
	done
	cd $(DIST) && $$(command -v sha256sum || echo shasum -a 256) fvsbench-*.tar.gz >SHA256SUMS

clean: ## remove what was built; results stay
	rm -rf bin dist

help:
	@sed -n 's/^\([a-z]*\):.*## /\1	/p' Makefile | expand -t 12
