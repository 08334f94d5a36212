# Sourced by the checks that compare two built trees, with their arguments: [RELEASE [TODAY]]. It sets those two, their jars
# $old and $new, the release's $libraries, a temporary folder $work, and $tool, the class path of .ci/compatibility.
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ $# = 0 ]; then
  last=$(tail -n 1 "$root/.ci/releases" | cut -d ' ' -f 1)
  "$root/.ci/build-release" "$work" "$last"
  set -- "$work/$last"
fi
release=$(realpath -e "$1")
today=$(realpath -e "${2:-$root}")

mvn -B -q -f "$root/.ci/compatibility/pom.xml" -Dquick -Dmaven.test.skip package
tool=$root/.ci/compatibility/target/classes:$(cat "$root/.ci/compatibility/target/classpath")

version() { sed -n 's|^  <version>\(.*\)</version>$|\1|p' "$1/pom.xml"; }

# The published modules are those with a descriptor.
modules() {
  sed -n 's|.*<module>\(.*\)</module>.*|\1|p' "$1/pom.xml" | while read -r module; do
    [ ! -f "$1/$module/src/main/java/module-info.java" ] || echo "$module"
  done
}

# Fails if one of them has not been built.
jars() {
  modules "$1" | while read -r module; do ls "$1/$module"/target/reprise-*-"$(version "$1")".jar || exit; done | paste -sd :
}

old=$(jars "$release")
new=$(jars "$today")
libraries=$(find "$release" -path '*/target/dependency/*.jar' -printf '%f\t%p\n' | sort -uk 1,1 | cut -f 2 | paste -sd :)
