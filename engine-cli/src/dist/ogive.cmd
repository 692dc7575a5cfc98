@echo off
rem Runs the shell from an unpacked archive. docs\shell.md describes the variables that it reads.
setlocal EnableExtensions DisableDelayedExpansion

set "OGIVE_JAR=%~dp0lib\ogive.jar"
if not exist "%OGIVE_JAR%" goto noJar

set "OGIVE_JAVA="
if defined JAVA_HOME goto fromJavaHome
for %%j in (java.exe) do set "OGIVE_JAVA=%%~$PATH:j"
if not defined OGIVE_JAVA goto noJava
goto checkVersion

:fromJavaHome
set "OGIVE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%OGIVE_JAVA%" goto badJavaHome

:checkVersion
rem -fullversion starts no JVM, and prints a line such as: openjdk full version "17.0.15+6"
set "OGIVE_VERSION=0"
for /f "tokens=4" %%v in ('call "%%OGIVE_JAVA%%" -fullversion 2^>^&1') do set "OGIVE_VERSION=%%~v"
set "OGIVE_FEATURE=0"
for /f "delims=.+-" %%v in ("%OGIVE_VERSION%") do set /a "OGIVE_FEATURE=%%v" 2>nul
if %OGIVE_FEATURE% LSS 17 goto oldJava

"%OGIVE_JAVA%" %JAVA_OPTS% -jar "%OGIVE_JAR%" %*
exit /b %ERRORLEVEL%

:noJar
>&2 echo ogive: "%OGIVE_JAR%" is missing: put the unpacked folder on the PATH instead of moving this script
exit /b 1

:noJava
>&2 echo ogive: Java 17 or later is needed: install it, and put it on the PATH or set JAVA_HOME
exit /b 1

:badJavaHome
>&2 echo ogive: JAVA_HOME is wrong: there is no "%OGIVE_JAVA%"
exit /b 1

:oldJava
>&2 echo ogive: Java 17 or later is needed, but "%OGIVE_JAVA%" is %OGIVE_VERSION%: set JAVA_HOME to a newer one
exit /b 1
