@echo off
rem Starts sdpl from its jar. JAVA_HOME chooses the JVM, and JAVA_OPTS is passed on to it.
setlocal
set "JAVA=java"
if not defined JAVA_HOME goto search
set "JAVA_HOME=%JAVA_HOME:"=%"
set "JAVA=%JAVA_HOME%\bin\java"
for %%E in (exe bat cmd) do if exist "%JAVA%.%%E" goto run
echo sdpl: JAVA_HOME is "%JAVA_HOME%", which has no bin\java. It needs Java 17 or later. 1>&2
exit /b 2

:search
for %%J in (java.exe java.bat java.cmd) do if not "%%~$PATH:J"=="" goto run
echo sdpl: there is no java on the PATH. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 2

:run
rem sdpl writes UTF-8. chcp would swallow the input that is meant for sdpl, so it reads from nul.
set "PAGE="
for /f "tokens=2 delims=:." %%P in ('chcp ^<nul') do set "PAGE=%%P"
chcp 65001 <nul >nul
rem Unless -Xmx says otherwise, the heap is at most 2 GB, so that an endless recursion ends soon.
"%JAVA%" -Xlog:disable -XX:ErgoHeapSizeLimit=2g %JAVA_OPTS% -jar "%~dp0..\lib\sdpl.jar" %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% <nul >nul
exit /b %STATUS%
