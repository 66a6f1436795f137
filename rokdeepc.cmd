@echo off
rem Starts rokdeepc. In a checkout, it first builds the sources if they have changed.
rem JAVA_HOME picks the Java to use, and JAVA_OPTS adds options for it, such as -Xmx8g.
setlocal EnableExtensions DisableDelayedExpansion
set "ROKDEEPC_HOME=%~dp0"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
rem Java is asked what it accepts, since the text of its version differs from vendor to vendor.
set "OPTIONS=-XX:InitialRAMPercentage=0 -XX:NewSize=24m -XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED"
"%JAVA%" %OPTIONS% -version >nul 2>&1
if not "%ERRORLEVEL%"=="0" (
  echo rokdeepc: Java 17 or newer was not found. Install such a JDK, or set JAVA_HOME to one. 1>&2
  exit /b 2
)

set "BUILD=%ROKDEEPC_HOME%."
if not exist "%ROKDEEPC_HOME%pom.xml" goto run

rem Each state of the sources has its own build, named by a hash of their contents.
set "FINGERPRINT="
for /f %%h in ('powershell -NoProfile -Command "Set-Location -LiteralPath $env:ROKDEEPC_HOME; $all = -join (@(Get-Item pom.xml) + @(Get-ChildItem src\assembly, src\main -Recurse -File) | ForEach-Object { $_.Name + (Get-FileHash -LiteralPath $_.FullName).Hash }); (Get-FileHash -InputStream ([IO.MemoryStream]::new([Text.Encoding]::UTF8.GetBytes($all)))).Hash.Substring(0, 12)"') do set "FINGERPRINT=%%h"
if not defined FINGERPRINT (
  echo rokdeepc: PowerShell could not read the sources. Run "mvn package" and use the archive in target. 1>&2
  exit /b 2
)
set "BUILDS=%ROKDEEPC_HOME%target\launcher"
set "BUILD=%BUILDS%\%FINGERPRINT%"
if exist "%BUILD%\lib" goto run

where /q mvn
if errorlevel 1 (
  echo rokdeepc: Maven is needed to build this checkout, and mvn was not found. Install Maven 3.8 or newer. 1>&2
  exit /b 2
)
echo Building rokdeepc (once; the first build also downloads its libraries) ... 1>&2

rem The result is renamed into place, so nobody sees half a build. Launchers that start
rem together draw the same random numbers, hence the retry.
if not exist "%BUILDS%" mkdir "%BUILDS%" || exit /b 2
set "TRIES=0"
:claim
set /a TRIES+=1
if %TRIES% GTR 100 (
  echo rokdeepc: cannot build in target\launcher. Copy the checkout to a folder that you may write to. 1>&2
  exit /b 2
)
set "WORK=work.%RANDOM%"
mkdir "%BUILDS%\%WORK%" 2>nul || goto claim
pushd "%ROKDEEPC_HOME%"
call mvn -B -q -Plauncher "-Dlauncher.work=%WORK%" process-classes <nul >"%BUILDS%\%WORK%\log" 2>&1
if errorlevel 1 type "%BUILDS%\%WORK%\log" 1>&2
popd
if not exist "%BUILD%" move "%BUILDS%\%WORK%\launcher" "%BUILD%" >nul 2>&1
rmdir /s /q "%BUILDS%\%WORK%"
if not exist "%BUILD%\lib" (
  echo rokdeepc: the build failed. Maven's output is above. 1>&2
  exit /b 1
)

:run
rem The serial collector has the least overhead. Java refuses it if the user has chosen another.
"%JAVA%" -XX:+UseSerialGC %JAVA_OPTS% -version >nul 2>&1
if "%ERRORLEVEL%"=="0" set "OPTIONS=%OPTIONS% -XX:+UseSerialGC"
"%JAVA%" --sun-misc-unsafe-memory-access=allow -version >nul 2>&1
if "%ERRORLEVEL%"=="0" set "OPTIONS=%OPTIONS% --sun-misc-unsafe-memory-access=allow"
"%JAVA%" %OPTIONS% %JAVA_OPTS% -cp "%BUILD%\lib\*" org.rokdeepc.cli.Main %*
exit /b %ERRORLEVEL%
