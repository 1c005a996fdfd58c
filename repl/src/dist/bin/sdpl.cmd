@echo off
rem Starts sdpl from its jar. JAVA_HOME chooses the JVM, and JAVA_OPTS is passed on to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem sdpl writes UTF-8.
chcp 65001 >nul
rem Unless -Xmx says otherwise, the heap is at most 2 GB, so that an endless recursion ends soon.
"%JAVA%" -Xlog:disable -XX:ErgoHeapSizeLimit=2g %JAVA_OPTS% -jar "%~dp0..\lib\sdpl.jar" %*
exit /b %ERRORLEVEL%
