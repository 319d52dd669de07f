#!/bin/sh
echo "mode $1" >&2
case $1 in
all) tr ' ' '\n' | sort -u ;;
crash) exit 3 ;;
slow) sleep 60 ;;
esac
