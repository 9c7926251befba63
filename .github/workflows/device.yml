name: Device image

on: [push, pull_request]

permissions:
  contents: read

jobs:
  image:
    # nanoFramework's build action supports Windows only.
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - run: nuget restore firmware/nano/Device.sln
      - run: msbuild firmware/nano/Device.sln -p:Configuration=Release
      - uses: actions/upload-artifact@v4
        with:
          name: device-images
          if-no-files-found: error
          path: |
            firmware/nano/TegController/bin/Release/TegController.bin
            firmware/nano/SelfTest/bin/Release/SelfTest.bin
