@echo off
rem Starts sdpl from its jar. JAVA_HOME chooses the JVM, and JAVA_OPTS is passed on to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem sdpl writes UTF-8.
chcp 65001 >nul
"%JAVA%" -Xlog:disable %JAVA_OPTS% -jar "%~dp0..\lib\sdpl.jar" %*
exit /b %ERRORLEVEL%
