@echo off
rem Runs the reprise command, building it first if the jar is missing.
setlocal EnableExtensions DisableDelayedExpansion
set "REPRISE_JAR=%~dp0extras\cli\target\reprise.jar"
if exist "%REPRISE_JAR%" goto run

rem Standard input and output belong to the command.
echo reprise: building "%REPRISE_JAR%" 1>&2
pushd "%~dp0"
call mvn -B -q -Dquick -Dmaven.test.skip -pl extras/cli -am package <nul 1>&2
popd
if exist "%REPRISE_JAR%" goto run
echo reprise: the build failed; it needs JDK 17 or later and Maven 1>&2
exit /b 1

:run
set "REPRISE_JAVA=java"
if defined JAVA_HOME set "REPRISE_JAVA=%JAVA_HOME%\bin\java"
rem Java would lose the characters of an argument that are not in the system's code page, and take * for a wildcard.
set REPRISE_ARGUMENTS=%*
"%REPRISE_JAVA%" -XX:+UseSerialGC -jar "%REPRISE_JAR%"
exit /b %ERRORLEVEL%
